#include "igusa/ideals.hpp"

#include <algorithm>
#include <tuple>

#include "shared/api/access.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/discriminants/discriminant.hpp"
#include "univariate/ideals/canonical_parts.hpp"
#include "univariate/ideals/generators.hpp"
#include "univariate/ideals/walk.hpp"
#include "univariate/results/counts.hpp"

namespace igusa {
namespace {

/// The walk that stops at lone roots tells how long the ideals will be, before they are built.
void require_ideals_fit(const detail::Padic& ring, detail::Parts<detail::Padic>& parts,
                        std::uint64_t k, const Options& options) {
  constexpr double overhead = 1024;
  const double bits_per_digit = ring.bits(1) + overhead;
  double digits = 0;
  for (const auto& part : parts.all()) digits += static_cast<double>(degree(part.terms));
  digits *= static_cast<double>(k);
  if (digits * bits_per_digit <= static_cast<double>(options.limits.result_bits)) return;
  digits = 0;
  for (const detail::Node& node : detail::profile_by_ideals(ring, parts, k, options)) {
    digits +=
        static_cast<double>(node.count) * static_cast<double>(vanishing_level(node, k).value_or(0));
  }
  detail::require_result_bits(digits * bits_per_digit, options.limits, "the list of generators",
                              "use a smaller k");
}

}  // namespace

SplitIdeals split_ideals(const Polynomial& f, const Ring& ring, const Integer& k,
                         const Options& options) {
  const std::uint64_t horizon = detail::digit_count(k);
  detail::require_ideals_apply(ring, true);
  const detail::Padic padic(detail::Access::data(ring).field, options.limits);
  const auto factored = detail::bind_padic(f, padic.p(), options);

  SplitIdeals result;
  if (factored->is_zero()) {
    result.ideals.push_back({0, 1, {}});
  } else {
    detail::Parts parts(padic, *factored);
    detail::require_ideals_apply(ring, parts.exact());
    parts.refine(options);
    require_ideals_fit(padic, parts, horizon, options);
    std::uint64_t d = 0;
    for (const auto& part : parts.all()) {
      d = detail::checked_sum(d, detail::checked_product(part.multiplicity, degree(part.terms)));
    }
    result.delta = detail::radical_discriminant_valuation(parts.all(), padic.p(), options);
    result.k0 =
        detail::checked_sum(detail::checked_product(d, *result.delta + 1), parts.weight() + 1);
    parts.regroup(detail::canonical_parts(parts.all(), options.limits));
    for (const detail::Ideal& ideal : detail::maximal_ideals(padic, parts, horizon, options)) {
      result.ideals.push_back({ideal.digits.size(), ideal.tower.degree(), generator_texts(ideal)});
    }
  }

  std::ranges::sort(result.ideals, {}, [](const SplitIdeal& ideal) {
    return std::tie(ideal.length, ideal.degree, ideal.generators);
  });
  detail::Profile balls;
  for (const SplitIdeal& ideal : result.ideals) {
    balls.push_back({.level = ideal.length, .weight = horizon, .count = ideal.degree});
  }
  if (!balls.empty()) {
    result.count = detail::root_count(balls, padic.p(), horizon, options.limits).to_integer();
  }
  return result;
}

}  // namespace igusa
