// Text to Expression. Time: linear. Both functions throw InputError and LimitError.
#pragma once

#include <optional>
#include <string_view>

#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "shared/text/expression.hpp"
#include "shared/text/lexer.hpp"

namespace igusa::detail {

/// An equation is moved to one side, and a list becomes a sum.
Expression parse_polynomial(std::string_view text, Constants constants,
                            std::optional<CoefficientOrder> order, const Limits& limits);

/// An expression in numbers alone.
Expression parse_arithmetic(std::string_view text, const Limits& limits);

}  // namespace igusa::detail
