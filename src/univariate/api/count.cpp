#include "igusa/count.hpp"

#include <algorithm>

#include "shared/api/access.hpp"
#include "univariate/api/denominators.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/counts.hpp"

namespace igusa {
namespace {

using detail::Int;

detail::Profile profile_up_to(const Polynomial& f, const Ring& ring, const Integer& k,
                              Options options) {
  options.will_expand = false;
  const std::uint64_t horizon = k > gmp_word(detail::max_exponent) ? detail::unbounded : k.get_ui();
  return detail::counting_profile(f, ring, horizon, detail::default_budget(ring), options);
}

}  // namespace

Integer count(const Polynomial& f, const Ring& ring, const Integer& k, const Options& options) {
  if (k == 1 && options.method == Method::automatic) {
    const detail::CensusRequest request{.splitting_budget = detail::default_budget(ring)};
    if (const auto census = detail::census_mod_p(f, ring, request, options)) {
      Int total = census->clusters.size();
      for (const detail::LoneRoots& lone : census->lone) total += lone.count;
      return total.to_integer();
    }
  }
  return std::move(counts(f, ring, {&k, 1}, options)[0]);
}

std::vector<Integer> counts(const Polynomial& f, const Ring& ring, std::span<const Integer> ks,
                            const Options& options) {
  if (ks.empty()) return {};
  for (const Integer& k : ks) detail::require_non_negative(k);
  const detail::Profile profile = profile_up_to(f, ring, *std::ranges::max_element(ks), options);
  const Int& q = detail::Access::data(ring).field.q();
  std::vector<Integer> result;
  double bits = 0;
  for (const Integer& k : ks) {
    detail::check_cancelled(options);
    const Int n = detail::root_count(profile, q, Int(k), options.limits);
    bits += static_cast<double>(n.bits());
    detail::require_result_bits(bits, options.limits, "the list of counts",
                                "ask for fewer at once");
    result.push_back(n.to_integer());
  }
  return result;
}

Integer count(const Polynomial& f, const Modulus& modulus, const Options& options) {
  detail::require_one_meaning(f, modulus);
  detail::require_integral(f, modulus, options);
  // One component without roots settles the product, however large the others are.
  std::vector<detail::Profile> profiles;
  bool solvable = true;
  for (const auto& [p, k] : modulus.factors()) {
    profiles.push_back(profile_up_to(f, detail::trusted_padic_ring(p), k, options));
    solvable = solvable && detail::has_roots(profiles.back(), Int(k));
  }
  if (!solvable) return 0;
  Int total = 1;
  for (std::size_t i = 0; i < profiles.size(); ++i) {
    const auto& [p, k] = modulus.factors()[i];
    const Int part = detail::root_count(profiles[i], Int(p), Int(k), options.limits);
    detail::require_integer_bits(log2(total) + log2(part), options.limits, "the number of roots");
    total *= part;
  }
  return total.to_integer();
}

}  // namespace igusa
