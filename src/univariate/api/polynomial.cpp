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
namespace detail {

Constants constants_of(const ParseOptions& options) {
  if (!options.over) return {};
  const RingData& ring = Access::data(*options.over);
  return {ring.field.degree() > 1, ring.kind == Ring::Kind::power_series, ring.generator};
}

std::optional<Polynomial> read_plain_sum(std::string_view text, const ParseOptions& options) {
  free_caches_at_thread_exit();
  const std::vector<std::string>& listed = options.variables;
  if (listed.size() > 1) return std::nullopt;
  const Constants constants = constants_of(options);
  std::optional<MonomialSum> sum = read_monomial_sum(text, constants, options.limits);
  if (!sum || sum->variable == constants.generator ||
      (!listed.empty() && listed[0] != sum->variable)) {
    return std::nullopt;
  }
  auto data = std::make_shared<PolynomialData>();
  data->variable[0] = sum->variable[0];
  data->echo = std::move(sum->echo);
  data->rational.emplace().factors.push_back({std::move(sum->terms)});
  return Access::wrap<Polynomial>(std::move(data));
}

Polynomial polynomial_of(Expression expression, const ParseOptions& options) {
  auto data = std::make_shared<PolynomialData>();
  if (!expression.variables.empty()) data->variable = expression.variables[0];
  if (expression.is_rational()) {
    data->rational =
        evaluate<Int>(expression, {Options{.limits = options.limits, .cancel = options.cancel}});
  }
  data->expression = std::move(expression);
  return Access::wrap<Polynomial>(std::move(data));
}

}  // namespace detail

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
  using namespace detail;
  if (std::optional<Polynomial> sum = read_plain_sum(text, options)) return std::move(*sum);
  Statement statement = parse_statement(text, Expected::univariate, constants_of(options), options);
  return polynomial_of(std::move(statement.equations[0]), options);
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
  return print(parse_statement(plain, detail::Expected::univariate, {}, {}).equations[0], notation);
}

const std::string& Polynomial::variable() const noexcept {
  return data_->variable;
}

}  // namespace igusa
