#include "igusa/roots.hpp"

#include <algorithm>

#include "shared/api/access.hpp"
#include "univariate/api/binomial_roots.hpp"
#include "univariate/api/denominators.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/classes.hpp"
#include "univariate/results/counts.hpp"

namespace igusa {
namespace {

using detail::Node;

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
