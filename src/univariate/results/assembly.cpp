#include "univariate/results/assembly.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "univariate/results/counts.hpp"

namespace igusa::detail {

PartialFractions integrate(const Profile& profile, const Int& q, const Limits& limits) {
  std::uint64_t depth = 0;
  double terms = 0;
  for (const Node& node : profile) {
    depth = std::max(depth, node.last_level());
    terms += static_cast<double>(node.length);
  }
  require_expansion(terms, static_cast<double>(depth + 1) * log2(q), limits, "Z(t)");

  PartialFractions sum{pow(q, depth + 1)};
  sum.polynomial.reserve(static_cast<std::size_t>(terms));
  for (const Node& node : profile) {
    // The measure of one sub-ball of the innermost ball, times the scale.
    Int measure = pow(q, depth - node.last_level());
    if (node.kind == Node::Kind::ball) {
      sum.polynomial.push_back({node.weight, (q * node.count - node.live) * measure});
      continue;
    }
    measure *= (q - 1) * node.count;
    if (node.kind == Node::Kind::roots) {
      sum.over(node.slope).push_back({checked_sum(node.weight, node.slope), measure});
      continue;
    }
    for (std::uint64_t j = node.length; j-- > 0; measure *= q) {
      sum.polynomial.push_back({node.weight + j * node.slope, measure});
    }
  }
  return sum;
}

PartialFractions sum_poincare_series(const Profile& profile, const Int& q, const Limits& limits) {
  // Any k from which the closed form holds can stand for the paper's k_0, which is far larger.
  const std::vector<RootGroup> groups = root_groups(profile);
  std::uint64_t k0 = closed_form_start(profile, q);
  for (const RootGroup& group : groups) k0 = std::max(k0, group.valuation);
  std::uint64_t depth = 0;
  auto terms = static_cast<double>(k0);
  for (const Node& node : profile) depth = std::max(depth, node.last_level());
  for (const RootGroup& group : groups) {
    depth = std::max(depth, ceil_div(k0 - group.valuation, group.multiplicity));
    terms += 2 * static_cast<double>(group.multiplicity);
  }
  require_expansion(terms, static_cast<double>(depth) * log2(q), limits, "P(t)");

  PartialFractions sum{pow(q, depth)};
  for (std::uint64_t k = 0; k < k0; ++k) {
    const Rational density = root_density(profile, q, k, limits);
    sum.polynomial.push_back({k, sum.scale / Int(density.get_den()) * Int(density.get_num())});
  }
  for (const auto& [e, nu, count] : groups) {
    // From k_0 to k_i, the least k with e | k - nu, the root's class has one length.
    const std::uint64_t length = ceil_div(k0 - nu, e);
    const std::uint64_t k_i = nu + e * length;
    const Int measure = pow(q, depth - length) * count;
    for (std::uint64_t k = k0; k < k_i; ++k) sum.polynomial.push_back({k, measure});
    // P_i = t^k_i (p - (p - 1) t - t^e)/(p^length (1 - t)(p - t^e)), and 1 - t divides the
    // bracket, leaving p + t + ... + t^(e - 1).
    Terms<Int>& numerator = sum.over(e);
    for (std::uint64_t j = 0; j < e; ++j)
      numerator.push_back({k_i + j, j == 0 ? measure * q : measure});
  }
  return sum;
}

}  // namespace igusa::detail
