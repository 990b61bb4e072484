// Integer expressions. Both functions throw InputError for anything else, and LimitError.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

Int parse_int(std::string_view text, const Limits& limits);

/// The bases and exponents of the top-level product, unexpanded, so that 2^(10^18)*15 is cheap.
/// A sum or a quotient is one base. Bases may repeat, and be 0, 1 or negative; exponents are >= 1.
std::vector<std::pair<Int, Int>> parse_product_of_powers(std::string_view text,
                                                         const Limits& limits);

}  // namespace igusa::detail
