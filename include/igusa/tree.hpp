#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

/// A node of the tree of balls. The ball is `centre` mod p^level, and v(f) >= `valuation` on it.
struct TreeNode {
  enum class Kind {
    /// v(f) = valuation on each of the q sub-balls that is not a child.
    ball,
    /// `length` >= 2 nested balls with one child each, from `level` down; the valuation grows by
    /// `slope` a level. `centre` is that of the innermost.
    chain,
    /// A leaf that holds one root alpha, of multiplicity `slope`: on it,
    /// v(f(x)) = valuation + slope * (v(x - alpha) - level). So nu = valuation - slope * level.
    root,
  };

  Kind kind = Kind::ball;
  /// An index into the same list; no value for the whole ring.
  std::optional<std::size_t> parent;
  /// A code (see Ring).
  Integer centre;
  std::uint64_t level = 0;
  std::uint64_t valuation = 0;
  std::uint64_t length = 1;
  std::uint64_t slope = 0;

  bool operator==(const TreeNode&) const = default;
};

/// The tree of balls of f != 0 in depth-first order, siblings by ascending centre.
std::vector<TreeNode> tree(const Polynomial& f, const Ring& ring, const Options& options = {});

}  // namespace igusa
