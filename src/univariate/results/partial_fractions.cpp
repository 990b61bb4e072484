#include "univariate/results/partial_fractions.hpp"

#include <algorithm>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/int_poly.hpp"

namespace igusa::detail {
namespace {

/// q - t^e can factor when q is a proper power, and share a factor with its numerator.
void cancel_common_factor(Terms<Int>& numerator, Terms<Int>& factor, const Limits& limits) {
  if (numerator.size() == 1 || degree(factor) == 1) return;
  const std::uint64_t shift = numerator.front().exponent;
  for (Term<Int>& term : numerator) term.exponent -= shift;
  require_degree(static_cast<double>(std::max(degree(numerator), degree(factor))), limits,
                 "cancelling Z(t)");
  IntPoly common;
  fmpz_poly_gcd(common.raw(), IntPoly(numerator).raw(), IntPoly(factor).raw());
  if (common[0].sign() < 0) common.negate();
  for (Terms<Int>* f : {&numerator, &factor}) {
    IntPoly quotient;
    fmpz_poly_div(quotient.raw(), IntPoly(*f).raw(), common.raw());
    *f = quotient.terms();
  }
  for (Term<Int>& term : numerator) term.exponent += shift;
}

}  // namespace

Terms<Int>& PartialFractions::over(std::uint64_t e) {
  const auto place = std::ranges::lower_bound(polar, e, {}, &PolarPart::multiplicity);
  return (place != polar.end() && place->multiplicity == e ? place : polar.insert(place, {e}))
      ->numerator;
}

Fraction lowest_terms(PartialFractions sum, const Int& q, bool q_is_prime, const Limits& limits) {
  Fraction result{std::move(sum.polynomial), {{0, 1}}};
  collect(result.numerator);
  for (PolarPart& part : sum.polar) {
    collect(part.numerator);
    Terms<Int> factor{{0, q}, {part.multiplicity, -1}};
    if (!q_is_prime) cancel_common_factor(part.numerator, factor, limits);
    const std::size_t terms =
        result.numerator.size() * factor.size() + part.numerator.size() * result.denominator.size();
    require_expansion(static_cast<double>(terms) / 2,
                      log2(sum.scale) + largest_bits(result.denominator), limits, "Z(t)");
    Terms<Int> numerator;
    Terms<Int> denominator;
    append_product(numerator, result.numerator, factor);
    append_product(numerator, part.numerator, result.denominator);
    append_product(denominator, result.denominator, factor);
    collect(result.numerator = std::move(numerator));
    collect(result.denominator = std::move(denominator));
    result.factors.push_back(std::move(factor));
  }

  // The highest terms come from the deepest balls, and have the fewest factors p.
  Int common = sum.scale;
  for (auto term = result.numerator.rbegin(); term != result.numerator.rend() && common != 1;
       ++term) {
    common = gcd(common, term->coefficient);
  }
  sum.scale.divide_exactly(common);
  for (Term<Int>& term : result.numerator) term.coefficient.divide_exactly(common);
  for (Term<Int>& term : result.denominator) term.coefficient *= sum.scale;
  return result;
}

}  // namespace igusa::detail
