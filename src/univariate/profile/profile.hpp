// The profile: how the ring's measure is spread over the values of v(f). The engines write it, and
// every result is read off it. Its length depends on the degree of f, not on the depth of its
// roots.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "shared/arith/guard.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// Stands for every valuation past max_exponent.
constexpr std::uint64_t unbounded = max_exponent + 1;

/// min(weight + slope * steps, unbounded).
inline std::uint64_t add_weight(std::uint64_t weight, std::uint64_t slope, std::uint64_t steps) {
  if (weight >= unbounded) return unbounded;
  if (steps != 0 && slope > (unbounded - weight) / steps) return unbounded;
  return weight + slope * steps;
}

/// Requires b > 0.
constexpr std::uint64_t ceil_div(std::uint64_t a, std::uint64_t b) {
  return a / b + (a % b == 0 ? 0 : 1);
}

/// `count` alike pieces of the ring. A ball at level l has measure q^-l, and f/pi^weight is
/// primitive on it.
struct Node {
  enum class Kind {
    /// v(f) = weight, except on `live` sub-balls in all.
    ball,
    /// `length` nested balls with one live sub-ball each; the weight grows by `slope` a level.
    chain,
    /// Sub-balls of a ball with this level and weight. Each holds just one root, of multiplicity
    /// `slope`.
    roots,
    /// A ball on which v(f) >= weight, and the engine looked no further.
    open,
  };
  static constexpr std::size_t no_parent = SIZE_MAX;

  Kind kind = Kind::ball;
  std::uint64_t level = 0;
  std::uint64_t weight = 0;
  /// The least k for which f does not vanish mod pi^k on the ball one level up.
  std::uint64_t entry = 0;
  std::uint64_t count = 1;
  std::uint64_t live = 0;
  std::uint64_t slope = 0;
  std::uint64_t length = 1;

  /// Set by the descent alone. A parent comes before its children.
  std::size_t parent = no_parent;
  /// When the descent names balls: the code of a point in the innermost ball, or near the root.
  Int centre = {};
  /// How many digits of a named root survive the errors in f's coefficients.
  std::uint64_t certain_digits = unbounded;

  /// The level and the weight of the innermost ball.
  [[nodiscard]] std::uint64_t last_level() const { return level + length - 1; }
  [[nodiscard]] std::uint64_t last_weight() const { return weight + slope * (length - 1); }
  /// nu, for a node of roots.
  [[nodiscard]] std::uint64_t root_valuation() const { return weight - slope * level; }
};

/// f = 0 has no nodes.
using Profile = std::vector<Node>;

}  // namespace igusa::detail
