#include "univariate/api/zeta_data.hpp"

#include <utility>

#include "shared/api/access.hpp"
#include "univariate/api/good_prime.hpp"
#include "univariate/results/assembly.hpp"
#include "univariate/results/counts.hpp"

namespace igusa::detail {

ZetaData::ZetaData(Ring over, Profile nodes, const Options& options)
    : ring(std::move(over)),
      profile(std::move(nodes)),
      roots(root_groups(profile)),
      limits(options.limits),
      method_(options.method) {}

const Int& ZetaData::q() const {
  return Access::data(ring).field.q();
}

const Fraction& ZetaData::fraction() const {
  const std::lock_guard lock(mutex_);
  if (fraction_) return *fraction_;
  if (profile.empty()) return fraction_.emplace(Fraction{{}, {{0, 1}}});
  const bool q_is_prime = Access::data(ring).field.degree() == 1;
  if (method_ == Method::ideals) {
    return fraction_.emplace(zeta_from_poincare(
        lowest_terms(sum_poincare_series(profile, q(), limits), q(), q_is_prime, limits)));
  }
  return fraction_.emplace(lowest_terms(integrate(profile, q(), limits), q(), q_is_prime, limits));
}

Fraction ZetaData::poincare() const {
  if (profile.empty()) return {{{0, 1}}, {{0, 1}, {1, -1}}};
  return poincare_from_zeta(fraction(), limits);
}

Zeta make_zeta(Ring ring, Profile profile, const Options& options) {
  return Access::wrap<Zeta>(
      std::make_shared<ZetaData>(std::move(ring), std::move(profile), options));
}

Zeta zeta_at_good_prime(const Ring& ring, std::span<const RootGroup> roots,
                        const Options& options) {
  Profile profile(1);
  for (const RootGroup& group : roots) {
    if (group.count == 0) continue;
    profile[0].live += group.count;
    profile.push_back(
        {.kind = Node::Kind::roots, .entry = 1, .count = group.count, .slope = group.multiplicity});
  }
  return make_zeta(ring, std::move(profile), options);
}

}  // namespace igusa::detail
