#pragma once

#include <string>
#include <string_view>

#include "igusa/polynomial.hpp"
#include "shared/arith/terms.hpp"
#include "shared/text/expression.hpp"

namespace igusa::detail {

/// The expression in its normal spelling, with terms and factors in the order they were typed.
/// Decimal digits are copied, not converted.
std::string print(const Expression& expression, Notation notation);

/// A term whose numbers are already written out, without signs or leading zeros.
struct SpelledTerm {
  bool negative = false;
  std::string_view coefficient = "1";
  std::string_view exponent = "0";
};

/// Adds a term to a sum in plain notation, which starts empty.
void append_term(std::string& sum, const SpelledTerm& term, std::string_view variable);

/// terms / denominator in plain notation, from the highest power down, in lowest terms.
std::string print(const Terms<Int>& terms, const Int& denominator, std::string_view variable);

}  // namespace igusa::detail
