#include "multivariate/api/binding.hpp"

#include <fmt/format.h>

#include <utility>

#include "igusa/errors.hpp"
#include "multivariate/api/polynomial_data.hpp"
#include "multivariate/text/evaluation.hpp"
#include "shared/api/access.hpp"
#include "shared/integers/abbreviated.hpp"

namespace igusa::detail {

MPolyProduct bound_at(const multivariate::Polynomial& f, const Ring& ring, const Options& options) {
  if (ring.kind() == Ring::Kind::power_series || ring.q() != ring.p()) {
    throw InputError(
        fmt::format("the ring {} needs one polynomial in one variable; work over Zp({})",
                    shortened(ring.to_string(), 80), abbreviated(Int(ring.p()))));
  }
  const MultivariateData& data = Access::data(f);
  const FiniteField& field = Access::data(ring).field;
  RationalProduct value =
      data.rational ? *data.rational : evaluate_product(*data.expression, {options, &field});
  // The bases are primitive, so by Gauss's lemma the constant decides.
  if (const std::uint64_t v = valuation(value.denominator, field.p()); v > 0) {
    throw InputError(fmt::format(
        "a coefficient's denominator is divisible by p = {0}, so the polynomial is not integral; "
        "multiply it by {1}, and the modulus of a congruence by {1} too",
        abbreviated(field.p()), abbreviated(pow(field.p(), v))));
  }
  return std::move(value.numerator);
}

RationalProduct bound_over_q(const multivariate::Polynomial& f, const Options& /*options*/) {
  const MultivariateData& data = Access::data(f);
  if (data.rational) return *data.rational;
  throw InputError(fmt::format(
      "the polynomial mentions the prime p, but this question has no single prime; write a number "
      "in its place, or list p in {}",
      name_of(Setting::variables)));
}

multivariate::Polynomial public_polynomial(const MPoly& f, std::vector<std::string> variables) {
  return Access::wrap<multivariate::Polynomial>(std::make_shared<MultivariateData>(
      MultivariateData{std::move(variables), std::nullopt, as_product(f, 1)}));
}

}  // namespace igusa::detail
