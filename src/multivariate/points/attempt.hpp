// Work that is abandoned if it turns out too costly, because there is another way.
#pragma once

#include <algorithm>
#include <cstdint>

#include "igusa/errors.hpp"
#include "multivariate/algebra/budget.hpp"

namespace igusa::detail {

/// What work(budget) returns, which is an optional, or no value if it needs more than `steps` or
/// passes another limit. What it spent is charged either way.
template <class Work>
auto attempted(Budget& budget, double steps, Work work) {
  Options options = budget.options();
  const double left = static_cast<double>(options.limits.work) - budget.spent();
  options.limits.work = static_cast<std::uint64_t>(std::clamp(std::min(steps, left), 0.0, 0x1p63));
  Budget allowance(options);
  decltype(work(allowance)) result;
  try {
    result = work(allowance);
  } catch (const LimitError&) {
    result.reset();
  }
  budget.spend(allowance.spent(), "solving equations mod p");
  return result;
}

}  // namespace igusa::detail
