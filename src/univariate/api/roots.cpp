#include "igusa/roots.hpp"

#include <algorithm>
#include <iterator>

#include "shared/api/access.hpp"
#include "univariate/api/binomial_roots.hpp"
#include "univariate/api/denominators.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/classes.hpp"
#include "univariate/results/counts.hpp"

namespace igusa {
namespace {

using detail::Node;

/// The roots mod p as maximal classes.
std::vector<ResidueClass> classes_mod_p(detail::Census census, const Ring& ring,
                                        const Limits& limits) {
  std::vector<detail::Int> residues;
  for (detail::LoneRoots& lone : census.lone) {
    if (lone.residues.size() > residues.size()) residues.swap(lone.residues);
    std::ranges::move(lone.residues, std::back_inserter(residues));
  }
  for (detail::Cluster& cluster : census.clusters) residues.push_back(std::move(cluster.residue));
  const detail::Int& p = detail::Access::data(ring).field.p();
  if (p == residues.size()) return {{0, 1, 0}};
  detail::require_result_bits(static_cast<double>(residues.size()) * log2(p), limits,
                              "naming the roots", "count them instead");
  if (!std::ranges::is_sorted(residues)) std::ranges::sort(residues);
  std::vector<ResidueClass> classes;
  classes.reserve(residues.size());
  for (const detail::Int& residue : residues)
    classes.push_back({residue.to_integer(), ring.p(), 1});
  return classes;
}

RootComponent root_component(const Polynomial& f, const Ring& ring, const Integer& digits,
                             const Options& options) {
  const auto at = [&](std::uint64_t k) {
    const auto length = [k](const Node& root) {
      return root.level + detail::ceil_div(k - root.weight, root.slope);
    };
    detail::Profile profile = detail::descent_profile(f, ring, {k, length}, options);
    std::uint64_t certain = k;
    for (const Node& node : profile) {
      if (node.kind != Node::Kind::roots) continue;
      certain = std::min(
          certain, detail::add_weight(node.root_valuation(), node.slope, node.certain_digits));
    }
    detail::require_certain_roots(certain, k);
    return profile;
  };
  const std::uint64_t k = detail::digit_count(digits);
  if (auto residues = detail::binomial_roots(f, ring, k, options)) {
    RootComponent component{ring, k, {}};
    if (residues->empty()) return component;
    const Integer modulus = pow(detail::Int(ring.p()), k).to_integer();
    component.classes.reserve(residues->size());
    for (Integer& r : *residues) component.classes.push_back({std::move(r), modulus, k});
    return component;
  }
  if (auto census = k == 1 ? detail::census_mod_p(f, ring, {true}, options) : std::nullopt) {
    return {ring, k, classes_mod_p(*std::move(census), ring, options.limits)};
  }
  try {
    return {ring, k, detail::maximal_classes(at(k), detail::Access::data(ring).field.q(), k)};
  } catch (const PrecisionError& error) {
    // The roots can be in doubt sooner than their number is; if so, report that bound instead.
    at(error.certain_up_to());
    throw;
  }
}

}  // namespace

RootSet roots(const Polynomial& f, const Ring& ring, const Integer& k, const Options& options) {
  std::vector<RootComponent> components;
  components.push_back(root_component(f, ring, k, options));
  return RootSet(std::move(components), options.limits);
}

RootSet roots(const Polynomial& f, const Modulus& modulus, const Options& options) {
  detail::require_one_meaning(f, modulus);
  detail::require_integral(f, modulus, options);
  std::vector<RootComponent> components;
  for (const auto& [p, k] : modulus.factors()) {
    components.push_back(root_component(f, detail::trusted_padic_ring(p), k, options));
  }
  return RootSet(std::move(components), options.limits);
}

}  // namespace igusa
