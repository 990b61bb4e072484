#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "shared/integers/primality.hpp"
#include "univariate/squarefree/modular_domain.hpp"
#include "univariate/squarefree/rational_lift.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {
namespace {

/// Images modulo word-size primes, at which m need not stay irreducible: only finitely many of them
/// meet a zero divisor.
class NumberRingLift {
 public:
  NumberRingLift(const FiniteField& field, const Options& options)
      : m_(field.minimal_polynomial()), ring_(next_prime(image_prime_floor), m_, options) {}

  void advance() { ring_ = Extension(next_prime(ring_.p.word()), m_, *ring_.options); }
  [[nodiscard]] const Extension& ring() const { return ring_; }
  [[nodiscard]] IntPoly reduce(IntPoly element) const { return std::move(element %= ring_.p); }
  [[nodiscard]] NestedArithmetic arithmetic() const { return {m_, 0, ring_.options->limits}; }

  std::optional<NestedParts> add(const ImageParts& images, std::size_t defect,
                                 const IntPoly& /*leading*/) {
    RationalLift::Parts flat;
    for (const auto& part : images) flat.push_back({part.polynomial.lift(), part.multiplicity});
    if (!lift_.add(std::move(flat), ring_.p.word(), defect)) return std::nullopt;
    NestedParts parts;
    for (std::size_t i = 0; i < images.size(); ++i) {
      const auto part = lift_.reconstruct(i);
      if (!part) return std::nullopt;
      parts.push_back({{}, images[i].multiplicity});
      for (std::size_t first = 0; first < part->length(); first += ring_.n) {
        parts.back().polynomial.coefficients.push_back(part->slice(first, ring_.n));
      }
    }
    return parts;
  }

 private:
  const IntPoly& m_;
  Extension ring_;
  RationalLift lift_;
};

bool mentions_generator(const Factor<IntPoly>& factor) {
  return std::any_of(factor.terms.begin(), factor.terms.end(),
                     [](const auto& term) { return term.coefficient.length() > 1; });
}

template <class To, class From, class Convert>
std::vector<Factor<To>> converted(const std::vector<Factor<From>>& factors, Convert convert) {
  std::vector<Factor<To>> result(factors.size());
  for (std::size_t i = 0; i < factors.size(); ++i) {
    result[i].multiplicity = factors[i].multiplicity;
    for (const auto& term : factors[i].terms) {
      result[i].terms.push_back({term.exponent, convert(term.coefficient)});
    }
  }
  return result;
}

}  // namespace

std::vector<Factor<IntPoly>> refine_over_number_ring(std::vector<Factor<IntPoly>> factors,
                                                     const FiniteField& field,
                                                     const Options& options) {
  if (std::any_of(factors.begin(), factors.end(), mentions_generator)) {
    return coprime_refinement(std::move(factors),
                              ModularDomain(NumberRingLift(field, options), options), options);
  }
  // Being squarefree or coprime does not depend on the field.
  const auto parts =
      refine_over_integers(converted<Int>(factors, [](const IntPoly& c) { return c[0]; }), options);
  return converted<IntPoly>(parts, [](const Int& c) { return IntPoly(c); });
}

}  // namespace igusa::detail
