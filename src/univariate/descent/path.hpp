// The balls from the whole ring down to the current one, each with f's parts at a finite precision.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "shared/field/census.hpp"
#include "univariate/rings/parts.hpp"

namespace igusa::detail {

/// g = part(centre + pi^level x)/pi^removed, modulo pi^precision.
template <class Element>
struct LocalPart {
  std::size_t part = 0;
  Terms<Element> g;
  std::uint64_t precision = 0;
  std::uint64_t removed = 0;
  /// The degree of g mod pi.
  std::uint64_t residue_degree = 0;
  /// Stand-ins for g in each pending cluster, good to `remainder_precision`; may be empty.
  std::vector<Terms<Element>> remainders = {};
  std::uint64_t remainder_precision = 0;
};

template <class Element>
struct Ball {
  Element centre{};
  std::uint64_t level = 0;
  std::uint64_t weight = 0;
  /// The parts that vanish somewhere here, by ascending index.
  std::vector<LocalPart<Element>> locals = {};
  std::size_t node = Node::no_parent;
  /// The sub-balls still to visit, last first, out of `clusters` in all.
  std::vector<Cluster> pending = {};
  std::size_t clusters = 0;
  bool has_lone_roots = false;

  LocalPart<Element>& local(std::size_t part) {
    return *std::ranges::lower_bound(locals, part, {}, &LocalPart<Element>::part);
  }
};

template <class Element>
using Path = std::vector<Ball<Element>>;

/// The precision to ask for when one part runs out in the innermost ball. It doubles what has been
/// used since the ball before, so that all the attempts cost a constant times the last.
template <class Element>
std::uint64_t doubled_precision(Path<Element>& path, std::size_t depth, std::size_t part) {
  const LocalPart<Element>& local = path[depth].local(part);
  const std::uint64_t before = depth == 0 ? 0 : path[depth - 1].local(part).removed;
  return 2 * local.precision + (local.removed - before);
}

/// Raises one part's precision in the innermost ball, recomputing it from the nearest ancestor that
/// has enough. The ancestors passed keep their gain, for their other clusters. No ball goes past
/// `ceiling` digits of the part itself. Returns false if the parts were refined instead.
template <LocalRing Ring, class Element = typename Ring::Element>
bool raise_precision(const Ring& ring, Parts<Ring>& parts, Path<Element>& path, std::size_t part,
                     std::uint64_t ceiling, const Options& options) {
  // Digits of the part itself, for the innermost ball and then outwards.
  std::vector<std::uint64_t> targets;
  std::size_t depth = path.size();
  for (; depth > 0; --depth) {
    const LocalPart<Element>& local = path[depth - 1].local(part);
    const std::uint64_t needed = targets.empty() ? unbounded : targets.back();
    if (local.removed + local.precision >= needed) break;
    const std::uint64_t doubled = local.removed + doubled_precision(path, depth - 1, part);
    targets.push_back(std::max(targets.empty() ? 0 : needed, std::min(doubled, ceiling)));
  }
  if (depth == 0 && parts.refine_if_due(targets.back(), options)) return false;

  for (; depth < path.size(); ++depth, targets.pop_back()) {
    LocalPart<Element>& local = path[depth].local(part);
    local.precision = targets.back() - local.removed;
    if (depth == 0) {
      require_result_bits(
          static_cast<double>(parts[part].terms.size()) * ring.bits(local.precision),
          options.limits, "f at the precision that separates its roots");
      local.g = truncated(ring, parts[part].terms, local.precision);
      continue;
    }
    Ball<Element>& outer = path[depth - 1];
    const LocalPart<Element>& source = outer.local(part);
    Element offset = outer.centre;
    offset.negate();
    offset += path[depth].centre;
    ring.divide_by(offset, ring.power(outer.level));
    local.g = zoom(ring, source.g, offset, path[depth].level - outer.level,
                   targets.back() - source.removed, options);
    remove_content(ring, local.g, local.removed - source.removed);
  }
  return true;
}

}  // namespace igusa::detail
