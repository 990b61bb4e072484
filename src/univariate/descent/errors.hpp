// How far the errors O(pi^n) x^i of an inexact part reach into a ball.
#pragma once

#include <algorithm>
#include <cstdint>

#include "univariate/descent/path.hpp"

namespace igusa::detail {

/// A lower bound for the valuation of the error at every x with v(x) >= nearness.
inline std::uint64_t error_valuation(const Terms<std::uint64_t>& errors, std::uint64_t nearness) {
  std::uint64_t bound = unbounded;
  for (const auto& [i, n] : errors) bound = std::min(bound, add_weight(n, i, nearness));
  return bound;
}

/// The same for the error's variation across a ball at this level.
inline std::uint64_t error_variation(const Terms<std::uint64_t>& errors, std::uint64_t nearness,
                                     std::uint64_t level) {
  std::uint64_t bound = unbounded;
  for (const auto& [i, n] : errors) {
    if (i > 0) bound = std::min(bound, add_weight(n + level, i - 1, nearness));
  }
  return bound;
}

/// How many digits of a part are certain throughout a ball.
template <LocalRing Ring, class Element = typename Ring::Element>
std::uint64_t certain_digits(const Ring& ring, const Factor<Element>& part, const Element& centre,
                             std::uint64_t level) {
  if (part.errors.empty()) return unbounded;
  return error_valuation(part.errors, ring.valuation(centre, level));
}

/// Whether every polynomial that fits the input has the same profile one level into this ball.
/// That holds if no error shows mod pi. It also holds if the ball's one part is u x + c mod pi with
/// only c in doubt, since there is then exactly one root, though it cannot be named.
template <LocalRing Ring, class Element = typename Ring::Element>
bool is_certain(const Ring& ring, const Parts<Ring>& parts, const Ball<Element>& ball,
                bool naming) {
  return std::ranges::all_of(ball.locals, [&](const LocalPart<Element>& local) {
    const Factor<Element>& part = parts[local.part];
    if (local.removed < certain_digits(ring, part, ball.centre, ball.level)) return true;
    const std::uint64_t nearness = ring.valuation(ball.centre, ball.level);
    return !naming && ball.locals.size() == 1 && local.residue_degree == 1 &&
           local.removed < error_variation(part.errors, nearness, ball.level);
  });
}

}  // namespace igusa::detail
