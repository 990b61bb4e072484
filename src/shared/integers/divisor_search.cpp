#include "shared/integers/divisor_search.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "shared/arith/guard.hpp"
#include "shared/integers/primality.hpp"

namespace igusa::detail {
namespace {

struct WordResidues {
  using Value = std::uint64_t;

  void multiply(Value& result, Value a, Value b) const {
    result = n_mulmod2_preinv(a, b, n, inverse);
  }
  void subtract(Value& result, Value a, Value b) const { result = n_submod(a, b, n); }
  [[nodiscard]] Value common(Value a) const { return std::gcd(a, n); }

  Value n;
  Value inverse = n_preinvert_limb(n);
};

/// Values have either sign, and only products are reduced.
struct LongResidues {
  using Value = Integer;

  void multiply(Value& result, const Value& a, const Value& b) const {
    product = a * b;
    result = product % n;
  }
  static void subtract(Value& result, const Value& a, const Value& b) { result = a - b; }
  [[nodiscard]] Value common(const Value& a) const { return gcd(a, n); }

  Value n;
  mutable Value product = 0;
};

template <class Residues, class Value = typename Residues::Value>
Value rho(const Residues& ring, const Value& minus_c, std::uint64_t length,
          const Options& options) {
  Value y = 2;
  Value difference = 0;
  for (std::uint64_t cycle = 1, batch = 128; cycle <= length; cycle *= 2) {
    const Value x = y;
    for (std::uint64_t done = 0; done < cycle;) {
      check_cancelled(options);
      const Value start = y;
      Value product = 1;
      for (std::uint64_t i = 0; i < std::min(batch, cycle); ++i) {
        ring.multiply(y, y, y);
        ring.subtract(y, y, minus_c);
        ring.subtract(difference, x, y);
        ring.multiply(product, product, difference);
      }
      Value divisor = ring.common(product);
      if (divisor == 1) {
        done += batch;
      } else if (divisor != ring.n || batch == 1) {
        return divisor;
      } else {
        // Every prime showed in one batch; single steps may still part them.
        y = start;
        batch = 1;
      }
    }
  }
  return 1;
}

/// Points (x : z), up to sign, on the Montgomery curve b y^2 = x^3 + a x^2 + x.
class MontgomeryCurve {
 public:
  struct Point {
    Integer x;
    Integer z;
  };

  /// `constant` is (a + 2)/4.
  MontgomeryCurve(const LongResidues& ring, Integer constant)
      : ring_(ring), constant_(std::move(constant)) {}

  void double_point(Point& p) {
    ring_.multiply(s_, s_ = p.x + p.z, s_);
    ring_.multiply(t_, t_ = p.x - p.z, t_);
    ring_.multiply(p.x, s_, t_);
    ring_.multiply(u_, s_ -= t_, constant_);
    ring_.multiply(p.z, s_, u_ += t_);
  }

  /// sum = p + q, given p - q. Any of them may be the same object.
  void add(Point& sum, const Point& p, const Point& q, const Point& difference) {
    ring_.multiply(s_, s_ = p.x - p.z, u_ = q.x + q.z);
    ring_.multiply(t_, t_ = p.x + p.z, u_ = q.x - q.z);
    ring_.multiply(u_, u_ = s_ + t_, u_);
    ring_.multiply(s_, s_ -= t_, s_);
    ring_.multiply(u_, u_, difference.z);
    ring_.multiply(sum.z, s_, difference.x);
    sum.x.swap(u_);
  }

  /// Montgomery's ladder, for m >= 1.
  Point multiple(const Point& p, std::uint64_t m) {
    Point low = p;
    Point high = p;
    double_point(high);
    for (auto bit = std::bit_width(m) - 1; bit-- > 0;) {
      const bool set = ((m >> bit) & 1U) != 0;
      add(set ? low : high, low, high, p);
      double_point(set ? high : low);
    }
    return low;
  }

 private:
  const LongResidues& ring_;
  Integer constant_;
  Integer s_;
  Integer t_;
  Integer u_;
};

/// Sets x to x/z. Returns false if z shares a factor with n.
bool divide_modulo(Integer& x, const Integer& z, const LongResidues& ring) {
  Integer inverse;
  if (mpz_invert(inverse.get_mpz_t(), z.get_mpz_t(), ring.n.get_mpz_t()) == 0) return false;
  ring.multiply(x, x, inverse);
  return true;
}

/// Finds p if the point's order there is m stride +- j <= bound: x(m stride P) = x(j P) mod p.
Integer second_stage(const LongResidues& ring, MontgomeryCurve& curve,
                     const MontgomeryCurve::Point& point, std::uint64_t bound,
                     const Options& options) {
  constexpr std::uint64_t stride = 2 * 3 * 5 * 7 * 11;
  MontgomeryCurve::Point step = curve.multiple(point, 2);
  MontgomeryCurve::Point previous = point;
  MontgomeryCurve::Point current = point;
  const auto advance = [&] {
    check_cancelled(options);
    curve.add(previous, current, step, previous);
    std::swap(previous, current);
  };
  std::vector<Integer> near;
  for (std::uint64_t j = 1; j < stride / 2; j += 2, advance()) {
    if (std::gcd(j, stride) > 1) continue;
    if (!divide_modulo(near.emplace_back(current.x), current.z, ring))
      return ring.common(current.z);
  }
  previous = step = curve.multiple(point, stride);
  current = curve.multiple(step, 2);
  Integer difference;
  for (std::uint64_t centre = stride; centre <= bound; centre += stride, advance()) {
    Integer far = previous.x;
    if (!divide_modulo(far, previous.z, ring)) return ring.common(previous.z);
    Integer product = 1;
    for (const Integer& x : near) ring.multiply(product, product, difference = far - x);
    if (Integer divisor = ring.common(product); divisor != 1) return divisor;
  }
  return 1;
}

}  // namespace

Int rho_divisor(const Int& n, std::uint64_t c, std::uint64_t length, const Options& options) {
  if (n.fits_word()) return rho(WordResidues{n.word()}, n.word() - c, length, options);
  return Int(rho(LongResidues{n.to_integer()}, Integer(-Integer(gmp_word(c))), length, options));
}

Int curve_divisor(const Int& n, std::uint64_t sigma, std::uint64_t bound, const Options& options) {
  const LongResidues ring{n.to_integer()};
  const Integer u = Integer(gmp_word(sigma)) * gmp_word(sigma) - 5;
  const Integer v = Integer(gmp_word(sigma)) * 4;
  MontgomeryCurve::Point point{u * u * u, v * v * v};
  Integer constant = (v - u) * (v - u) * (v - u) * (3 * u + v);
  const Integer denominator = 16 * point.x * v;
  if (!divide_modulo(constant, denominator, ring)) return Int(ring.common(denominator));
  MontgomeryCurve curve(ring, std::move(constant));
  for (std::uint64_t p = 2; p <= bound; p = next_prime(p)) {
    check_cancelled(options);
    std::uint64_t power = p;
    while (power <= bound / p) power *= p;
    point = curve.multiple(point, power);
    // Looking after each prime keeps several factors of n from showing at once.
    if (const Integer divisor = ring.common(point.z); divisor != 1) return Int(divisor);
  }
  return Int(second_stage(ring, curve, point, 100 * bound, options));
}

}  // namespace igusa::detail
