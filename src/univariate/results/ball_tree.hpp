#pragma once

#include <vector>

#include "igusa/tree.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// The tree of a closed, named profile of f != 0. It does not show where the descent jumped: each
/// longest run of balls with one child and one slope becomes one chain.
std::vector<TreeNode> ball_tree(const Profile& profile, const Int& q);

}  // namespace igusa::detail
