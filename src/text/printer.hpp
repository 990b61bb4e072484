#pragma once

#include <string>
#include <string_view>

#include "arith/terms.hpp"
#include "igusa/polynomial.hpp"
#include "text/expression.hpp"

namespace igusa::detail {

/// The expression in its normal spelling, with terms and factors in the order they were typed.
/// Decimal digits are copied, not converted.
std::string print(const Expression& expression, Notation notation);

/// terms / denominator in plain notation, from the highest power down, in lowest terms.
std::string print(const Terms<Int>& terms, const Int& denominator, std::string_view variable);

}  // namespace igusa::detail
