#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "igusa/multivariate/polynomial.hpp"
#include "igusa/polynomial.hpp"

namespace igusa {

/// What a person's text asks about, for a caller that does not know how many variables it has.
struct Problem {
  /// One polynomial in at most one variable, or else a system, perhaps of one polynomial.
  std::variant<Polynomial, multivariate::System> equations;
  /// The modulus that the text ends in, as in "x^2 = 2 (mod 7)", in a form that Modulus::parse and
  /// parse_integer read. It is not factored.
  std::optional<std::string> modulus = {};
  /// For the person who wrote the text: other readings that they may have meant.
  std::vector<std::string> notes = {};

  static Problem parse(std::string_view text, const ParseOptions& options = {});
};

}  // namespace igusa
