#include "igusa/tree.hpp"

#include "shared/api/access.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/ball_tree.hpp"

namespace igusa {

std::vector<TreeNode> tree(const Polynomial& f, const Ring& ring, const Options& options) {
  const detail::Profile profile = detail::descent_profile(
      f, ring, {.root_digits = [](const detail::Node& root) { return root.level + 1; }}, options);
  if (profile.empty()) {
    throw InputError(
        "the zero polynomial vanishes on every ball, so it has no tree; give a nonzero f");
  }
  return detail::ball_tree(profile, detail::Access::data(ring).field.q());
}

}  // namespace igusa
