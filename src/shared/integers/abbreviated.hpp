#pragma once

#include <string>

#include "igusa/errors.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// n for an error message: in full if it is short, else its ends and its length.
inline std::string abbreviated(const Int& n) {
  if (n.bits() > 100'000) return "a number of " + std::to_string(n.bits()) + " bits";
  std::string digits = n.to_string();
  if (digits.size() <= 80) return digits;
  return shortened(digits, 29) + " (" + std::to_string(digits.size() - (n.sign() < 0 ? 1 : 0)) +
         " digits)";
}

}  // namespace igusa::detail
