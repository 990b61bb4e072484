#include "igusa/problem.hpp"

#include <utility>

#include "multivariate/api/polynomial_data.hpp"
#include "shared/text/parser.hpp"
#include "univariate/api/polynomial_data.hpp"

namespace igusa {

Problem Problem::parse(std::string_view text, const ParseOptions& options) {
  using namespace detail;
  if (std::optional<Polynomial> sum = read_plain_sum(text, options)) return {std::move(*sum)};
  auto [equations, modulus, notes, pattern] =
      parse_statement(text, Expected::problem, constants_of(options), options);
  using Equations = decltype(Problem::equations);
  const bool single = equations.size() == 1 && equations[0].variables.size() <= 1;
  return {single ? Equations(polynomial_of(std::move(equations[0]), options))
                 : Equations(system_of(std::move(equations), options)),
          std::move(modulus), std::move(notes), std::move(pattern)};
}

}  // namespace igusa
