#include "univariate/discriminants/padic_resultant.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/mod_poly.hpp"
#include "univariate/squarefree/dense.hpp"

namespace igusa::detail {
namespace {

/// x^(length - 1) f(1/x).
IntPoly reversed(IntPoly f, std::size_t length) {
  fmpz_poly_reverse(f.raw(), f.raw(), static_cast<slong>(length));
  return f;
}

/// Resultants modulo p^precision. Dividing by p costs precision; nothing is returned if it runs
/// out.
class PadicEuclid {
 public:
  PadicEuclid(const Int& p, std::uint64_t precision, const Options& options)
      : p_(p), residues_(p), precision_(precision), options_(options) {}

  /// The sum of v(g) over the roots of f that reduce to roots of `image`, a monic factor of f mod p
  /// that is prime to its cofactor.
  [[nodiscard]] std::optional<std::uint64_t> over_roots(const IntPoly& f, const IntPoly& image,
                                                        IntPoly g) const {
    if (image.length() == 1) return 0;
    IntPoly monic = lifted_factor(f, image, precision_);
    std::uint64_t total = 0;
    for (std::uint64_t precision = precision_; monic.length() > 1; std::swap(monic, g)) {
      check_cancelled(options_);
      g = remainder(g, monic, pow(p_, precision));
      const std::uint64_t v = content_valuation(g, p_, precision);
      if (v == precision) return std::nullopt;
      total += v * (monic.length() - 1);
      precision -= v;
      g.divide_exactly(pow(p_, v));
      // The rest of g is a unit at every integral point, and v(Res) is symmetric.
      g = integral_part(std::move(g), precision);
    }
    return total;
  }

  /// x^d, where d roots of f, counted on the projective line, reduce to infinity.
  [[nodiscard]] IntPoly at_infinity(const IntPoly& f) const {
    std::size_t d = 0;
    while ((f[f.length() - 1 - d] % p_).is_zero()) ++d;
    IntPoly power;
    power.set(d, 1);
    return power;
  }

 private:
  /// Hensel's lemma: the monic factor of f with this image.
  [[nodiscard]] IntPoly lifted_factor(const IntPoly& f, IntPoly factor,
                                      std::uint64_t precision) const {
    IntPoly inverse = *residues_.inverse(residues_.divide(f, factor).quotient, factor);
    for (std::uint64_t known = 1; known < precision;) {
      check_cancelled(options_);
      known = std::min(2 * known, precision);
      const PolynomialsModulo ring(pow(p_, known));
      const auto reduced = [&](const IntPoly& h) { return ring.divide(h, factor).remainder; };
      const Division division = ring.divide(f, factor);
      inverse = reduced(inverse * reduced(IntPoly(2) - inverse * reduced(division.quotient)));
      factor += reduced(inverse * division.remainder);
    }
    return factor;
  }

  /// The monic factor of a primitive f that holds its integral roots.
  [[nodiscard]] IntPoly integral_part(IntPoly f, std::uint64_t precision) const {
    const Int modulus = pow(p_, precision);
    if (const IntPoly power = at_infinity(f); power.length() > 1) {
      // The other factor is usually of much smaller degree, and so is cheaper to lift.
      const IntPoly mirror = reversed(f, f.length());
      const IntPoly other = lifted_factor(mirror, power, precision);
      f = reversed(PolynomialsModulo(modulus).divide(mirror, other).quotient,
                   f.length() - power.length() + 1);
    }
    Int scale = f[f.length() - 1];
    fmpz_invmod(scale.raw(), scale.raw(), modulus.raw());
    return std::move((f *= scale) %= modulus);
  }

  const Int& p_;
  PolynomialsModulo residues_;
  std::uint64_t precision_;
  const Options& options_;
};

/// The largest monic factor of f mod p all of whose roots are roots of g.
IntPoly part_shared_with(const IntPoly& f, const IntPoly& g, const Int& p) {
  const PolynomialsModulo residues(p);
  IntPoly shared = residues.gcd(f, g);
  for (std::size_t length = 1; length < shared.length();) {
    length = shared.length();
    shared = residues.gcd(f, shared * shared);
  }
  return shared;
}

}  // namespace

std::uint64_t resultant_valuation(IntPoly f, IntPoly g, const Int& p, const Options& options) {
  const std::uint64_t of_f = content_valuation(f, p);
  const std::uint64_t of_g = content_valuation(g, p);
  const std::uint64_t of_contents = of_f * (g.length() - 1) + of_g * (f.length() - 1);
  f.divide_exactly(pow(p, of_f));
  g.divide_exactly(pow(p, of_g));
  const IntPoly shared = part_shared_with(f, g, p);
  for (std::uint64_t precision = 2 + 28 / p.bits();; precision *= 2) {
    const double bits = static_cast<double>(precision) * log2(p);
    require_integer_bits(bits, options.limits, "the discriminant");
    require_result_bits(bits * static_cast<double>(shared.length()), options.limits,
                        "the discriminant");
    const PadicEuclid euclid(p, precision, options);
    const auto finite = euclid.over_roots(f, shared, g);
    if (!finite) continue;
    const auto infinite =
        euclid.over_roots(reversed(f, f.length()), euclid.at_infinity(f), reversed(g, g.length()));
    if (infinite) return of_contents + *finite + *infinite;
  }
}

}  // namespace igusa::detail
