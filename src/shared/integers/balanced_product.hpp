// Products of many integers, multiplied in halves so that the time stays nearly linear.
#pragma once

#include <span>
#include <string_view>

#include "shared/arith/guard.hpp"
#include "shared/arith/int.hpp"
#include "shared/integers/primality.hpp"

namespace igusa::detail {

/// The caller checks the size first.
inline Int balanced_product(std::span<const IntPower> powers) {
  if (powers.empty()) return 1;
  if (powers.size() == 1) return pow(powers[0].base, powers[0].exponent);
  const std::size_t half = powers.size() / 2;
  return balanced_product(powers.first(half)) * balanced_product(powers.subspan(half));
}

inline double product_bits(std::span<const IntPower> powers) {
  double bits = 0;
  for (const IntPower& power : powers)
    bits += static_cast<double>(power.exponent) * log2(power.base);
  return bits;
}

/// The product, once its size has been checked. `what` and `remedy` are as in guard.hpp.
inline Int product_of_powers(std::span<const IntPower> powers, const Limits& limits,
                             std::string_view what, std::string_view remedy = {}) {
  require_integer_bits(product_bits(powers), limits, what, remedy);
  return balanced_product(powers);
}

}  // namespace igusa::detail
