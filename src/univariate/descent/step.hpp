// One step of the descent: from the innermost ball of a path into its next cluster.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "shared/tuning.hpp"
#include "univariate/descent/errors.hpp"
#include "univariate/descent/jump.hpp"
#include "univariate/descent/path.hpp"

namespace igusa::detail {

template <LocalRing Ring>
class Step {
 public:
  using Element = typename Ring::Element;

  Step(const Ring& ring, Parts<Ring>& parts, Path<Element>& path, std::uint64_t horizon,
       const Options& options)
      : ring_(ring),
        parts_(parts),
        path_(path),
        ball_(path.back()),
        cluster_(ball_.pending.back()),
        horizon_(horizon),
        options_(options) {}

  /// The next ball to survey in the cluster: one level down, or more along a chain. A part in it
  /// has no terms only if the ball reaches the horizon or that part's errors.
  /// No value if the parts were refined, which voids the path.
  std::optional<Ball<Element>> take() {
    for (std::uint64_t wanted = first_precision();; wanted *= 2) {
      Ball<Element> inner = attempt(wanted);
      bool settled = true;
      for (const LocalPart<Element>& local : inner.locals) {
        if (local.precision > 0 || inner.weight >= horizon_) continue;
        settled = false;
        const LocalPart<Element>& outer = ball_.local(local.part);
        if (outer.precision > wanted) continue;
        if (!raise_precision(ring_, parts_, path_, local.part, ceiling(outer), options_)) return {};
        wanted = std::max(wanted, outer.precision);
      }
      if (settled) return inner;
    }
  }

 private:
  /// A chain keeps all its digits. Siblings take what a cluster of average size is likely to use,
  /// so that one deep cluster does not make the others expensive.
  [[nodiscard]] std::uint64_t first_precision() const {
    std::uint64_t wanted = 0;
    for (const std::size_t member : cluster_.members) {
      const LocalPart<Element>& local = ball_.locals[member];
      const std::uint64_t likely =
          parts_.first_precision() + 2 * (local.residue_degree / ball_.clusters);
      wanted = std::max(wanted,
                        ball_.clusters == 1 ? local.precision : std::min(local.precision, likely));
    }
    return wanted;
  }

  /// With this many digits of a part, its vanishing anywhere on the path reaches the horizon.
  [[nodiscard]] std::uint64_t ceiling(const LocalPart<Element>& local) const {
    return local.removed + ceil_div(horizon_ - ball_.weight, parts_[local.part].multiplicity);
  }

  /// The whole ring's polynomial can be long, and is never a chain worth jumping.
  [[nodiscard]] bool may_jump() const {
    return ball_.level > 0 && ball_.clusters == 1 && !ball_.has_lone_roots;
  }

  /// A point of the cluster, in the ball's own variable.
  [[nodiscard]] Element aim() const {
    if (may_jump()) {
      const std::uint64_t chain_so_far = ball_.level - path_[path_.size() - 2].level;
      for (const std::size_t member : cluster_.members) {
        auto mean = mean_of_roots(ring_, ball_.locals[member], 2 * chain_so_far + 2);
        if (mean && ring_.code(*mean, 1) == cluster_.residue) return *std::move(mean);
      }
    }
    return ring_.lift(cluster_.residue);
  }

  /// g, or a much shorter polynomial that agrees with it on the cluster.
  const Terms<Element>& near_cluster(LocalPart<Element>& local, std::uint64_t precision) const {
    if constexpr (requires { &Ring::local_remainders; }) {
      const std::size_t pending = ball_.pending.size();
      if (local.remainder_precision < precision && pending >= tuning::many_clusters &&
          local.g.size() >
              std::max<std::uint64_t>(tuning::many_clusters * precision, degree(local.g) / 2)) {
        std::vector<Int> residues;
        for (const Cluster& cluster : ball_.pending) residues.push_back(cluster.residue);
        local.remainders = ring_.local_remainders(local.g, residues, precision);
        local.remainder_precision = precision;
      }
      if (local.remainder_precision >= precision) return local.remainders[pending - 1];
    }
    return local.g;
  }

  /// The step at no more than `wanted` digits. A part that ran out is left with precision 0.
  Ball<Element> attempt(std::uint64_t wanted) {
    const Element point = aim();
    std::vector<std::vector<Element>> shifted;
    std::uint64_t levels = may_jump() ? unbounded : 1;
    for (const std::size_t member : cluster_.members) {
      LocalPart<Element>& local = ball_.locals[member];
      const std::uint64_t digits = std::min(wanted, local.precision);
      shifted.push_back(
          taylor(ring_, near_cluster(local, digits), point, digits, ring_.power(digits), options_));
      if (levels == 1) continue;
      const std::uint64_t certain =
          certain_digits(ring_, parts_[local.part], ball_.centre, ball_.level) - local.removed;
      const std::uint64_t together =
          levels_together(ring_, shifted.back(), local.residue_degree, std::min(digits, certain));
      levels = std::clamp<std::uint64_t>(together, 1, levels);
    }

    Ball<Element> inner{displaced(ring_, ball_.centre, ball_.level, point), ball_.level + levels,
                        ball_.weight};
    for (std::size_t i = 0; i < shifted.size(); ++i) {
      const LocalPart<Element>& outer = ball_.locals[cluster_.members[i]];
      const Factor<Element>& part = parts_[outer.part];
      const std::uint64_t digits = std::min(wanted, outer.precision);
      const std::uint64_t certain =
          certain_digits(ring_, part, inner.centre, inner.level) - outer.removed;
      Terms<Element> g = rescale(ring_, std::move(shifted[i]), levels, digits);
      const std::uint64_t removed = content(ring_, g, std::min(digits, certain));
      remove_content(ring_, g, removed);
      inner.weight = add_weight(inner.weight, part.multiplicity, removed);
      inner.locals.push_back({outer.part, std::move(g), digits - removed, outer.removed + removed});
    }
    return inner;
  }

  const Ring& ring_;
  Parts<Ring>& parts_;
  Path<Element>& path_;
  Ball<Element>& ball_;
  const Cluster& cluster_;
  std::uint64_t horizon_;
  const Options& options_;
};

}  // namespace igusa::detail
