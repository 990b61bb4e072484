#include "univariate/results/ball_tree.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace igusa::detail {

std::vector<TreeNode> ball_tree(const Profile& profile, const Int& q) {
  std::vector<std::vector<std::size_t>> children(profile.size());
  for (std::size_t i = 1; i < profile.size(); ++i) children[profile[i].parent].push_back(i);

  // The growth of the weight to a node's only child, or 0 if the node cannot be part of a chain.
  const auto step_down = [&](std::size_t i) -> std::uint64_t {
    if (children[i].size() != 1 || profile[children[i][0]].kind == Node::Kind::roots) return 0;
    return profile[children[i][0]].weight - profile[i].last_weight();
  };

  std::vector<TreeNode> tree;
  std::vector<std::pair<std::size_t, std::optional<std::size_t>>> stack{{0, std::nullopt}};
  while (!stack.empty()) {
    auto [last, parent] = stack.back();
    stack.pop_back();
    const Node& first = profile[last];
    TreeNode node{.parent = parent, .centre = {}, .level = first.level, .valuation = first.weight};
    if (first.kind == Node::Kind::roots) {
      node.kind = TreeNode::Kind::root;
      node.level += 1;
      node.valuation = checked_sum(first.weight, first.slope);
      node.slope = first.slope;
    } else if (const std::uint64_t slope = step_down(last); slope > 0) {
      while (step_down(children[last][0]) == slope) last = children[last][0];
      node.length = profile[last].last_level() - first.level + 1;
      if (node.length > 1) {
        node.kind = TreeNode::Kind::chain;
        node.slope = slope;
      }
    }
    node.centre = profile[last].centre.to_integer();
    tree.push_back(std::move(node));

    // A chain's centre has more digits than its siblings'; only the next one orders them.
    const Int modulus = pow(q, profile[last].last_level() + 1);
    std::ranges::sort(children[last], std::greater(),
                      [&](std::size_t child) { return profile[child].centre % modulus; });
    for (const std::size_t child : children[last]) stack.emplace_back(child, tree.size() - 1);
  }
  return tree;
}

}  // namespace igusa::detail
