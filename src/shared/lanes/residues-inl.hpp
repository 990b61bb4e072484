// Exact arithmetic modulo a different prime in each lane of doubles. Highway compiles this header
// once for each target.
//
// The exact range. Let u = 2^-53 and R = p/2 + 1. Every value is an integer, and a *residue* is one
// of size at most R. An operation whose true result is an integer of size at most 2^53 is exact.
//
// 1. quotient(x) is within 1/2 + (2u + u^2) |x|/p of x/p, for |x|/p <= 2^51: 1/p is rounded, the
//    product is rounded at most once, and adding 1.5 * 2^52 rounds to the nearest integer.
// 2. reduce(x) = x - quotient(x) p, for |x| <= 2^52, so has size at most p/2 + 1 + u/2. Twice that
//    size is an integer, so it is a residue, and both operations were exact. As R < p for p > 2,
//    and 1/2 is not rounded, the residue is 0 exactly when p divides x.
// 3. A narrow product of residues is a b itself, of size at most R^2. A split product, for
//    p <= 2^32, is a1 reduce(2^16 b) + a0 b with a = a1 2^16 + a0. Both halves have size at most
//    2^15, so the product has at most 2^47 + 2^16; and less than twice that if a is doubled.
// 4. A wide product, for p <= 2^50, is a b - q p with q = quotient(h), h being a b rounded. Since
//    |a b|/p <= 2^48 + 2, three roundings move the quotient by less than 0.1, and the size is at
//    most 0.6 p. With FMA it is (h - q p) + (a b - h): two integers below 2^51, each made with one
//    rounding, which is so exact. Without FMA, a, b, q and p are cut into halves of size at most
//    2^25, and a b - q p = H 2^50 + M 2^25 + L with H, M and L below 2^52. Then H 2^25 + M is the
//    integer (a b - q p - L)/2^25, so Horner's rule is exact too.
// 5. In degree n >= 1 the kernel reduces a sum of at most 2n products, or one product and a digit
//    below 2^48. That stays within 2^52 for narrow products if n (p + 2)^2 <= 2^53, for split ones
//    if n < 16, and for wide ones if p <= min(2^50, 2^51/n). See max_narrow_prime and
//    max_lane_prime.
//
// Contraction cannot matter. Fusing an exact product into a sum changes nothing. Only two products
// are inexact: that in quotient(), where step 1 allows either way, and h, which is used only as a
// factor or as the addend of an explicit FMA, where it cannot be fused. Reassociation would be
// fatal, so the build turns off -ffast-math for the kernel.
#if defined(IGUSA_LANES_RESIDUES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGUSA_LANES_RESIDUES_INL
#undef IGUSA_LANES_RESIDUES_INL
#else
#define IGUSA_LANES_RESIDUES_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)
#error "the lanes are not exact with -ffast-math"
#endif

HWY_BEFORE_NAMESPACE();
namespace igusa::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::ScalableTag<double>;
using Vector = hn::Vec<Doubles>;

HWY_INLINE Vector splat(double x) {
  return hn::Set(Doubles(), x);
}

/// The integer nearest to x * scale.
HWY_INLINE Vector nearest(Vector x, Vector scale) {
  const Vector shifter = splat(0x1.8p52);
  return hn::Sub(hn::MulAdd(x, scale, shifter), shifter);
}

/// x = high * radix + low, where the radix is a power of 2.
struct Halves {
  Vector high;
  Vector low;
};

HWY_INLINE Halves halves(Vector x, double radix = 0x1p25) {
  const Vector high = nearest(x, splat(1 / radix));
  return {high, hn::NegMulAdd(high, splat(radix), x)};
}

enum class Width { narrow, split, wide };

/// The fields F_p of one vector of primes.
struct Fields {
  Vector p;
  Vector inverse;

  [[nodiscard]] HWY_INLINE Vector quotient(Vector x) const { return nearest(x, inverse); }

  [[nodiscard]] HWY_INLINE Vector reduce(Vector x) const {
    return hn::NegMulAdd(quotient(x), p, x);
  }

  /// sum + a b up to a multiple of p, for residues a and b.
  template <Width width>
  [[nodiscard]] HWY_INLINE Vector add_product(Vector sum, Vector a, Vector b) const {
    if constexpr (width == Width::narrow) {
      return hn::MulAdd(a, b, sum);
    } else if constexpr (width == Width::split) {
      const auto [a1, a0] = halves(a, 0x1p16);
      return hn::MulAdd(a1, reduce(hn::Mul(b, splat(0x1p16))), hn::MulAdd(a0, b, sum));
    } else {
      return hn::Add(sum, wide_product(a, b));
    }
  }

#if HWY_NATIVE_FMA
  [[nodiscard]] HWY_INLINE Vector wide_product(Vector a, Vector b) const {
    const Vector h = hn::Mul(a, b);
    return hn::Add(hn::NegMulAdd(quotient(h), p, h), hn::MulSub(a, b, h));
  }
#else
  [[nodiscard]] HWY_NOINLINE Vector wide_product(Vector a, Vector b) const {
    const auto [a1, a0] = halves(a);
    const auto [b1, b0] = halves(b);
    const auto [q1, q0] = halves(quotient(hn::Mul(a, b)));
    const auto [p1, p0] = halves(p);
    const Vector high = hn::MulSub(a1, b1, hn::Mul(q1, p1));
    const Vector middle =
        hn::Sub(hn::MulAdd(a1, b0, hn::Mul(a0, b1)), hn::MulAdd(q1, p0, hn::Mul(q0, p1)));
    const Vector low = hn::MulSub(a0, b0, hn::Mul(q0, p0));
    const Vector radix = splat(0x1p25);
    return hn::MulAdd(hn::MulAdd(high, radix, middle), radix, low);
  }
#endif
};

}  // namespace igusa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
