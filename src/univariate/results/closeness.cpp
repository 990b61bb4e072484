#include "univariate/results/closeness.hpp"

#include <algorithm>
#include <cstddef>

namespace igusa::detail {
namespace {

/// v(f) at the last point of an approach that is at most `steps` steps in.
Int weight_within(const Approach& approach, const Int& steps) {
  return approach.weight +
         (approach.length ? std::min(steps, *approach.length - 1) : steps) * approach.slope;
}

}  // namespace

std::vector<Approach> approaches(const Profile& profile, const Int& q) {
  std::vector<bool> holds_root(profile.size());
  for (std::size_t i = profile.size(); i-- > 1;) {
    if (profile[i].kind == Node::Kind::roots) holds_root[i] = true;
    if (holds_root[i]) holds_root[profile[i].parent] = true;
  }

  // A ball without a root is as near to one as the innermost ball around it that has one.
  std::vector<Int> shared(profile.size());
  std::vector<Approach> result;
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const Node& node = profile[i];
    shared[i] = holds_root[i] ? Int(node.last_level()) : i == 0 ? Int(-1) : shared[node.parent];
    if (node.kind == Node::Kind::roots) {
      result.push_back({node.level + 1, Int(node.weight) + node.slope, node.slope, std::nullopt});
    } else if (node.kind == Node::Kind::chain && holds_root[i]) {
      result.push_back({node.level, node.weight, node.slope, node.length});
    } else if (q != node.live) {
      result.push_back({shared[i], node.last_weight()});
    }
  }
  return result;
}

Int greenberg_value(const std::vector<Approach>& all, const Int& k) {
  Int value;
  for (const Approach& approach : all) {
    if (approach.digits < k)
      value = std::max(value, weight_within(approach, k - 1 - approach.digits) + 1);
  }
  return value;
}

GreenbergConstants greenberg_constants(const std::vector<Approach>& all) {
  // Near a root, v(f) = nu + e * digits. So c is the largest e, and those roots need c s + c > nu.
  GreenbergConstants constants;
  for (const Approach& approach : all) {
    if (!approach.length) constants.c = std::max(constants.c, approach.slope);
  }
  for (const Approach& approach : all) {
    if (approach.length || approach.slope != constants.c) continue;
    const Int nu = approach.weight - approach.digits * approach.slope;
    constants.s = std::max(constants.s, (nu / constants.c).word());
  }
  // A point breaks the statement, last at k = v(f), exactly when v(f) >= c (digits + s + 1).
  for (const Approach& approach : all) {
    const Int excess = approach.weight - (approach.digits + constants.s + 1) * constants.c;
    const Int loss = Int(constants.c) - approach.slope;
    if (!approach.length && loss.is_zero()) continue;
    const Int steps = loss.sign() > 0 ? excess / loss : *approach.length - 1;
    if (steps.sign() < 0 || excess < steps * loss) continue;
    const Int last = std::min(weight_within(approach, steps), Int(unbounded));
    constants.n = std::max(constants.n, checked_sum(last.word(), 1));
  }
  return constants;
}

}  // namespace igusa::detail
