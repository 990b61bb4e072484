#include "univariate/api/binding.hpp"

#include <algorithm>
#include <utility>

#include "shared/api/access.hpp"
#include "shared/arith/guard.hpp"
#include "shared/text/evaluate.hpp"
#include "univariate/api/polynomial_data.hpp"

namespace igusa::detail {
namespace {

/// By Gauss's lemma, f is integral exactly when the powers of p in the contents make up for those
/// in the divisors. So (3x + 3)/3 is x + 1 in characteristic 3 too.
Factored<IntPoly> reduce_modulo_prime(const Factored<Int>& f, const Int& p,
                                      const Options& options) {
  const auto zero = [] { return Factored<IntPoly>{{Factor<IntPoly>{}}, {}}; };
  if (f.is_zero()) return zero();
  Factored<IntPoly> result;
  Int excess;
  for (const Factor<Int>& factor : f.factors) {
    check_cancelled(options);
    std::uint64_t v = UINT64_MAX;
    for (const Term<Int>& term : factor.terms) v = valuation(term.coefficient, p, v);
    excess.add_product(v, factor.multiplicity);
    const Int content = pow(p, v);
    Terms<IntPoly> terms;
    for (const auto& [exponent, coefficient] : factor.terms) {
      const Int residue = coefficient / content % p;
      if (!residue.is_zero()) terms.push_back({exponent, IntPoly(residue)});
    }
    result.factors.push_back({std::move(terms), factor.multiplicity});
  }
  for (const auto& [base, multiplicity] : f.divisors) {
    const std::uint64_t v = valuation(base, p);
    excess -= Int(v) * multiplicity;
    const Int reciprocal = FiniteField(p).inverse(base / pow(p, v) % p);
    result.factors.push_back({{{0, IntPoly(reciprocal)}}, multiplicity});
  }
  if (excess.sign() < 0) {
    throw InputError("a denominator is divisible by p = " + p.to_string() +
                     ", so the polynomial is not integral; multiply it by a power of p");
  }
  return excess.is_zero() ? result : zero();
}

}  // namespace

std::shared_ptr<const Factored<Int>> bind_rational(const Polynomial& f) {
  const std::shared_ptr<const PolynomialData>& data = Access::shared(f);
  if (!data->rational) return nullptr;
  return {data, &*data->rational};
}

std::shared_ptr<const Factored<Int>> bind_padic(const Polynomial& f, const Int& p,
                                                const Options& options) {
  if (auto rational = bind_rational(f)) return rational;
  const FiniteField field(p);
  return std::make_shared<const Factored<Int>>(
      evaluate<Int>(*Access::data(f).expression, {options, &field}));
}

Factored<IntPoly> bind_unramified(const Polynomial& f, const FiniteField& field,
                                  const Options& options) {
  const PolynomialData& data = Access::data(f);
  if (!data.rational) return evaluate<IntPoly>(*data.expression, {options, &field});
  Factored<IntPoly> result{{}, data.rational->divisors};
  for (const Factor<Int>& factor : data.rational->factors) {
    Terms<IntPoly> terms;
    terms.reserve(factor.terms.size());
    for (const auto& [exponent, coefficient] : factor.terms) {
      terms.push_back({exponent, IntPoly(coefficient)});
    }
    result.factors.push_back({std::move(terms), factor.multiplicity});
  }
  return result;
}

Factored<IntPoly> bind_power_series(const Polynomial& f, const FiniteField& field,
                                    const Options& options) {
  const PolynomialData& data = Access::data(f);
  return data.rational ? reduce_modulo_prime(*data.rational, field.p(), options)
                       : evaluate<IntPoly>(*data.expression, {options, &field, true});
}

Polynomial polynomial_from_terms(const Terms<Int>& terms, const Polynomial& like) {
  auto data = std::make_shared<PolynomialData>();
  data->variable = like.variable();
  data->rational.emplace().factors.push_back({terms});
  return Access::wrap<Polynomial>(std::move(data));
}

}  // namespace igusa::detail
