#include "igusa/roots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "shared/api/access.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/classes.hpp"
#include "univariate/results/counts.hpp"

namespace igusa {
namespace {

using detail::Node;

/// `reach` gives the largest k that a root's certain digits are enough for.
template <class Reach>
void require_certain_roots(const detail::Profile& profile, std::uint64_t k, Reach reach) {
  std::uint64_t certain = k;
  for (const Node& node : profile) {
    if (node.kind == Node::Kind::roots) certain = std::min(certain, reach(node));
  }
  if (certain == k) return;
  throw PrecisionError(fmt::format("the precision of the coefficients is too low: the roots are "
                                   "certain up to k = {}; give more digits, or use a smaller k",
                                   certain),
                       certain);
}

RootComponent root_component(const Polynomial& f, const Ring& ring, const Integer& digits,
                             const Options& options) {
  const auto at = [&](std::uint64_t k) {
    const auto length = [k](const Node& root) {
      return root.level + detail::ceil_div(k - root.weight, root.slope);
    };
    detail::Profile profile = detail::descent_profile(f, ring, {k, length}, options);
    require_certain_roots(profile, k, [](const Node& root) {
      return detail::add_weight(root.root_valuation(), root.slope, root.certain_digits);
    });
    return profile;
  };
  const std::uint64_t k = detail::digit_count(digits);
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
  return RootSet({root_component(f, ring, k, options)}, options.limits);
}

RootSet roots(const Polynomial& f, const Modulus& modulus, const Options& options) {
  detail::require_one_meaning(f, modulus);
  std::vector<RootComponent> components;
  for (const auto& [p, k] : modulus.factors()) {
    components.push_back(root_component(f, detail::trusted_padic_ring(p), k, options));
  }
  return RootSet(std::move(components), options.limits);
}

std::vector<PadicRoot> padic_roots(const Polynomial& f, const Ring& ring, const Integer& k,
                                   const Options& options) {
  const std::uint64_t digits = detail::digit_count(k);
  const detail::Profile profile = detail::descent_profile(
      f, ring, {.root_digits = [digits](const Node& /*root*/) { return digits; }}, options);
  if (profile.empty()) {
    throw InputError("every element is a root of the zero polynomial; give a nonzero f");
  }
  require_certain_roots(profile, digits, [](const Node& root) { return root.certain_digits; });

  std::vector<PadicRoot> result;
  for (const Node& node : profile) {
    if (node.kind != Node::Kind::roots) continue;
    // A root is named at least as far as the ball that sets it apart.
    const detail::Int residue =
        digits > node.level ? node.centre
                            : node.centre % pow(detail::Access::data(ring).field.q(), digits);
    result.push_back({residue.to_integer(), node.slope, node.root_valuation()});
  }
  std::ranges::sort(result, [](const PadicRoot& a, const PadicRoot& b) {
    if (a.residue != b.residue) return a.residue < b.residue;
    return std::tie(a.multiplicity, a.valuation) < std::tie(b.multiplicity, b.valuation);
  });
  return result;
}

}  // namespace igusa
