#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "univariate/rings/zoom.hpp"

namespace igusa::detail {

/// A root of g to `digits` digits, by Newton's iteration. Requires that 0 is a simple root mod pi
/// of g(start + pi^level x)/pi^removed.
template <LocalRing Ring, class Element = typename Ring::Element>
Element lift_root(const Ring& ring, const Terms<Element>& g, Element start, std::uint64_t level,
                  std::uint64_t removed, std::uint64_t digits, const Options& options) {
  const std::uint64_t slope_valuation = removed - level;
  std::uint64_t known = 1;
  for (const std::uint64_t goal : newton_schedule(digits > level ? digits - level : 1)) {
    const Power modulus = ring.power(removed + goal);
    std::vector<Element> b = taylor(ring, g, start, 2, modulus, options);
    // The value is small by level + known digits more than the slope; only the rest is computed.
    ring.divide_by(b[0], ring.power(level + known));
    b[0].negate();
    start =
        displaced(ring, start, level + known,
                  quotient(ring, std::move(b[0]), std::move(b[1]), slope_valuation, goal - known));
    known = goal;
  }
  return start;
}

}  // namespace igusa::detail
