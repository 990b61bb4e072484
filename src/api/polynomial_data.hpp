#pragma once

#include <optional>
#include <string>

#include "arith/terms.hpp"
#include "text/expression.hpp"

namespace igusa::detail {

/// It is printed from `echo` if there is one, else from `expression`, else from `rational`, which
/// then has one factor and at most one divisor.
struct PolynomialData {
  std::string variable = "x";
  std::string echo;
  std::optional<Expression> expression;
  /// The value, unless it depends on the ring.
  std::optional<Factored<Int>> rational;
};

}  // namespace igusa::detail
