#include "igusa/polynomial.hpp"

#include <utility>

#include "igusa/errors.hpp"
#include "shared/api/access.hpp"
#include "shared/arith/thread_caches.hpp"
#include "shared/text/evaluate.hpp"
#include "shared/text/monomial_sum.hpp"
#include "shared/text/parser.hpp"
#include "shared/text/printer.hpp"
#include "univariate/api/polynomial_data.hpp"

namespace igusa {

Polynomial Polynomial::from_coefficients(const std::vector<Rational>& ascending) {
  using detail::Int;
  detail::free_caches_at_thread_exit();
  detail::Sparse f;
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    if (ascending[i].get_den() == 0) {
      throw InputError("coefficient " + std::to_string(i) + " has the denominator zero; change it");
    }
    Rational c = ascending[i];
    c.canonicalize();
    if (c != 0) f.terms.push_back({{i, 0, 0}, Int(c.get_num()), Int(c.get_den())});
  }
  auto data = std::make_shared<detail::PolynomialData>();
  data->rational = as_factored(std::move(f));
  return Polynomial(std::move(data));
}

Polynomial Polynomial::parse(std::string_view text, const ParseOptions& options) {
  detail::free_caches_at_thread_exit();
  detail::Constants constants;
  if (options.over) {
    const detail::RingData& ring = detail::Access::data(*options.over);
    constants = {.a = ring.field.degree() > 1, .T = ring.kind == Ring::Kind::power_series};
  }
  auto data = std::make_shared<detail::PolynomialData>();
  if (auto sum = read_monomial_sum(text, constants, options.limits)) {
    data->variable = sum->variable;
    data->echo = std::move(sum->echo);
    data->rational.emplace().factors.push_back({std::move(sum->terms)});
    return Polynomial(std::move(data));
  }
  const detail::Expression& expression = data->expression.emplace(
      parse_polynomial(text, constants, options.coefficients, options.limits));
  if (!expression.variable.empty()) data->variable = expression.variable;
  if (expression.is_rational()) {
    data->rational = detail::evaluate<detail::Int>(
        expression, {Options{.limits = options.limits, .cancel = options.cancel}});
  }
  return Polynomial(std::move(data));
}

std::string Polynomial::to_string(Notation notation) const {
  detail::free_caches_at_thread_exit();
  if (data_->expression) return print(*data_->expression, notation);
  std::string plain = data_->echo;
  if (plain.empty()) {
    const auto& [factors, divisors] = *data_->rational;
    plain = print(factors[0].terms, divisors.empty() ? 1 : divisors[0].base, data_->variable);
  }
  if (notation == Notation::plain) return plain;
  return print(detail::parse_polynomial(plain, {}, {}, {}), notation);
}

const std::string& Polynomial::variable() const noexcept {
  return data_->variable;
}

}  // namespace igusa
