// Node j of the transform holds a polynomial mod x^n - w[j]^2. A butterfly pass splits it into its
// remainders mod x^(n/2) - w[j] and x^(n/2) + w[j], which are nodes 2j and 2j + 1.
//
// Why doubles are exact here, when rounding is to nearest. Every residue is a whole number, and
// `times` returns a b - k m exactly for the k it picks: by an FMA that recovers the low part of a
// b, or, on a target without FMA, in integers. Only the estimate k of a b/m is rounded: twice with
// an FMA or a contraction, and three times without, so by at most 3 * 2^-53 of its size. With m <
// 2^49, |w| <= m/2 and |a| <= A m, A < 8, that leaves |a w - k m| <= (1/2 + 3A/32) m. A forward
// pass thus adds little over m/2, and reducing in every fourth keeps A < 3.5, with A < 1.4 at the
// end. The product of two such values is below 0.9 m. An inverse pass doubles and every second
// reduces, which keeps A < 3.6. Sums stay below 8 m < 2^52, as does the k m in `reduce`.
#include "shared/field/ntt.hpp"

#include <algorithm>
#include <bit>

#include "shared/arith/dispatch.hpp"
#include "shared/arith/int.hpp"
// clang-format off
#include <flint/ulong_extras.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shared/field/ntt.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace igusa::detail::gf::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, HWY_NATIVE_FMA ? NttPrime::granule / 2 : 1>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;

/// A block of this many residues stays in the first-level cache, with its twiddles.
constexpr std::size_t cached_size = 1024;

struct Modulus {
  explicit Modulus(double modulus) : m(modulus), reciprocal(1 / modulus) {}

  /// The whole number nearest to a/m, if that is below 2^51.
  [[nodiscard]] HWY_INLINE Vector quotient(Vector a) const {
    const Vector rounder = hn::Set(tag, 0x1.8p52);
    return hn::Sub(hn::MulAdd(a, hn::Set(tag, reciprocal), rounder), rounder);
  }
  [[nodiscard]] HWY_INLINE Vector reduce(Vector a) const {
    return hn::NegMulAdd(quotient(a), hn::Set(tag, m), a);
  }
  [[nodiscard]] HWY_INLINE Vector times(Vector a, Vector b) const {
    const Vector rounded = hn::Mul(a, b);
#if HWY_NATIVE_FMA
    return hn::Add(reduce(rounded), hn::MulSub(a, b, rounded));
#else
    // The result is small, so arithmetic mod 2^64 finds it.
    const auto word = [](double x) { return static_cast<uint64_t>(static_cast<int64_t>(x)); };
    const uint64_t result = word(hn::GetLane(a)) * word(hn::GetLane(b)) -
                            word(hn::GetLane(quotient(rounded))) * word(m);
    return hn::Set(tag, static_cast<double>(static_cast<int64_t>(result)));
#endif
  }

  double m;
  double reciprocal;
};

template <bool Forward>
HWY_INLINE void butterfly(Modulus m, Vector& x, Vector& y, Vector w, bool reduces) {
  if constexpr (Forward) {
    const Vector product = m.times(y, w);
    if (reduces) x = m.reduce(x);
    y = hn::Sub(x, product);
    x = hn::Add(x, product);
  } else {
    const Vector difference = hn::Sub(x, y);
    x = hn::Add(x, y);
    if (reduces) x = m.reduce(x);
    y = m.times(difference, w);
  }
}

/// One level of butterflies, on the nodes of size 2 half that make up a[0, size).
/// `w` starts at the twiddle of the first of them.
template <bool Forward>
void pass(Modulus m, const double* w, double* a, size_t size, size_t half) {
  const size_t lanes = hn::Lanes(tag);
  const int level = std::countr_zero(half);
  const bool reduces = Forward ? level % 4 == 0 : level % 2 == 1;
  if (half > lanes) {
    for (double* node = a; node != a + size; node += 2 * half) {
      const Vector twiddle = hn::Set(tag, *w++);
      for (size_t i = 0; i < half; i += lanes) {
        Vector x = hn::LoadU(tag, node + i);
        Vector y = hn::LoadU(tag, node + half + i);
        butterfly<Forward>(m, x, y, twiddle, reduces);
        hn::StoreU(x, tag, node + i);
        hn::StoreU(y, tag, node + half + i);
      }
    }
    return;
  }
  // Two vectors hold several nodes, which take turns in the lanes. Interleaving the two results
  // sets up the next level in the same way, and the last level ends in the natural order.
  const size_t nodes = lanes >> level;
  const hn::RebindToSigned<Tag> integers;
  const auto turns = hn::IndicesFromVec(
      tag, hn::And(hn::Iota(integers, 0), hn::Set(integers, static_cast<int64_t>(nodes - 1))));
  for (double* pair = a; pair != a + size; pair += 2 * lanes, w += nodes) {
    Vector x = hn::LoadU(tag, pair);
    Vector y = hn::LoadU(tag, pair + lanes);
    if constexpr (!Forward) hn::LoadInterleaved2(tag, pair, x, y);
    butterfly<Forward>(m, x, y, hn::TableLookupLanes(hn::LoadU(tag, w), turns), reduces);
    if constexpr (Forward) {
      hn::StoreInterleaved2(x, y, tag, pair);
    } else {
      hn::StoreU(x, tag, pair);
      hn::StoreU(y, tag, pair + lanes);
    }
  }
}

void combine_rows(double modulus, double* out, const double* rows, size_t stride,
                  std::span<const double> weights, size_t count) {
  const Modulus m(modulus);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    Vector sum = hn::Zero(tag);
    for (size_t r = 0; r < weights.size(); ++r) {
      sum = hn::Add(sum, m.times(hn::LoadU(tag, rows + r * stride + i), hn::Set(tag, weights[r])));
      if (r % 8 == 7) sum = m.reduce(sum);
    }
    hn::StoreU(m.reduce(sum), tag, out + i);
  }
}

void multiply_values(double modulus, double* out, const double* a, const double* b, size_t count,
                     bool add) {
  const Modulus m(modulus);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    Vector product = m.times(hn::LoadU(tag, a + i), hn::LoadU(tag, b + i));
    if (add) product = m.reduce(hn::Add(product, hn::LoadU(tag, out + i)));
    hn::StoreU(product, tag, out + i);
  }
}

void forward_node(double modulus, const double* w, double* a, size_t size, size_t points,
                  size_t node) {
  const Modulus m(modulus);
  if (size <= cached_size && points == size) {
    for (size_t half = size / 2; half > 0; half /= 2, node *= 2) {
      pass<true>(m, w + node, a, size, half);
    }
    return;
  }
  const size_t half = size / 2;
  pass<true>(m, w + node, a, size, half);
  forward_node(modulus, w, a, half, std::min(points, half), 2 * node);
  if (points > half) forward_node(modulus, w, a + half, half, points - half, 2 * node + 1);
}

/// Van der Hoeven's truncated inverse. On entry a holds `points` values and then the remaining
/// coefficients; on exit, all the coefficients. Coefficients are scaled by `size`.
void inverse_node(double modulus, const double* w, const double* inverse_w, double* a, size_t size,
                  size_t points, size_t node) {
  const Modulus m(modulus);
  if (points == 0) return;
  if (size <= cached_size && points == size) {
    for (size_t half = 1, first = node * size / 2; half < size; half *= 2, first /= 2) {
      pass<false>(m, inverse_w + first, a, size, half);
    }
    return;
  }
  const size_t half = size / 2;
  // to[i] = low * a[i] + high * a[half + i], from `first` on.
  const auto mix = [&](double* to, size_t first, double low, double high) {
    combine_rows(modulus, to + first, a + first, half, std::array{low, high}, half - first);
  };
  if (points >= half) {
    inverse_node(modulus, w, inverse_w, a, half, half, 2 * node);
    mix(a + half, points - half, 1, -w[node]);
    inverse_node(modulus, w, inverse_w, a + half, half, points - half, 2 * node + 1);
    pass<false>(m, inverse_w + node, a, size, half);
  } else {
    mix(a, points, 1, w[node]);
    mix(a, points, (1 - modulus) / 2, 0);
    inverse_node(modulus, w, inverse_w, a, half, points, 2 * node);
    mix(a, 0, 2, -w[node]);
  }
}

bool has_fused_lanes() {
  return HWY_NATIVE_FMA != 0;
}

}  // namespace igusa::detail::gf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace igusa::detail::gf {

NttPrime::NttPrime(std::uint64_t bound) : modulus_((bound - 2) / max_size * max_size + 1) {
  while (n_is_prime(modulus_) == 0) modulus_ -= max_size;
  slong non_residue = 3;
  while (n_jacobi(non_residue, modulus_) != -1) ++non_residue;
  root_ =
      n_powmod2(static_cast<ulong>(non_residue), static_cast<slong>(modulus_ / max_size), modulus_);
}

bool NttPrime::is_vectorised() {
  return IGUSA_DISPATCH(has_fused_lanes)();
}

void NttPrime::extend_twiddles(std::size_t size) {
  // A vector of twiddles is loaded whole, so the tables end in a granule of padding.
  if (twiddles_[0].size() >= size / 2 + granule) return;
  for (const bool inverted : {false, true}) {
    std::vector<double>& w = twiddles_[inverted ? 1 : 0];
    w.assign(size / 2 + granule, 1);
    for (std::size_t known = 1; known < size / 2; known *= 2) {
      const std::uint64_t exponent = max_size / (4 * known);
      const std::array step{balanced(n_powmod2(
          root_, static_cast<slong>(inverted ? max_size - exponent : exponent), modulus_))};
      const std::vector<double> lower(w.data(), w.data() + std::max(known, granule));
      combine(&w[known], lower.data(), 0, step, lower.size());
    }
  }
}

void NttPrime::forward(double* a, std::size_t size, std::size_t points) {
  extend_twiddles(size);
  IGUSA_DISPATCH(forward_node)
  (static_cast<double>(modulus_), twiddles_[0].data(), a, size, points, 0);
}

void NttPrime::inverse(double* a, std::size_t size, std::size_t points) {
  extend_twiddles(size);
  std::fill(a + points, a + size, 0);
  IGUSA_DISPATCH(inverse_node)
  (static_cast<double>(modulus_), twiddles_[0].data(), twiddles_[1].data(), a, size, points, 0);
}

void NttPrime::multiply(double* out, const double* a, const double* b, std::size_t count,
                        bool add) const {
  IGUSA_DISPATCH(multiply_values)(static_cast<double>(modulus_), out, a, b, count, add);
}

void NttPrime::combine(double* out, const double* rows, std::size_t stride,
                       std::span<const double> weights, std::size_t count) const {
  IGUSA_DISPATCH(combine_rows)
  (static_cast<double>(modulus_), out, rows, stride, weights, count);
}

}  // namespace igusa::detail::gf
#endif
