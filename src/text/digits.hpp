#pragma once

#include <string_view>

#include "arith/int.hpp"
#include "igusa/options.hpp"

namespace igusa::detail {

/// The number with these digits. Requires base 10 or 16, valid digits and no leading zeros.
/// Time: linear in base 16, and GMP's subquadratic conversion in base 10.
Int read_digits(std::string_view digits, int base, const Limits& limits);

}  // namespace igusa::detail
