// RootSet::classes, by the Chinese remainder theorem. Time: one inverse for each pair of moduli,
// and two products for each class.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "igusa/roots.hpp"
#include "shared/arith/guard.hpp"
#include "univariate/root_sets/class_layers.hpp"

namespace igusa {
namespace {

void require_few_classes(const std::vector<RootComponent>& components, const Limits& limits) {
  double count = 1;
  double bits = 0;
  for (const RootComponent& component : components) {
    count *= static_cast<double>(component.classes.size());
    bits += static_cast<double>(mpz_sizeinbase(component.classes.back().modulus.get_mpz_t(), 2));
  }
  constexpr std::string_view remedy = "use the components, which keep them apart";
  if (count > static_cast<double>(limits.listed_roots)) {
    throw LimitError(
        fmt::format("the classes of all the prime powers combine in too many ways to list; {}, or "
                    "raise the limit with {}",
                    remedy, name_of(Setting::listed_roots)),
        Setting::listed_roots);
  }
  detail::require_result_bits(count * bits, limits, "combining the classes of all the prime powers",
                              remedy);
}

}  // namespace

std::vector<ResidueClass> RootSet::classes(const Options& options) const {
  if (components_.size() == 1) return components_[0].classes;
  if (std::ranges::any_of(components_, [](const auto& c) { return c.classes.empty(); })) return {};
  require_few_classes(components_, options.limits);

  std::vector<ResidueClass> whole{{0, 1, 0}};
  for (const RootComponent& component : components_) {
    const std::vector<ResidueClass> before = std::exchange(whole, {});
    for (const detail::Layer layer : detail::layers_of(component)) {
      const Integer& n = layer[0].modulus;
      Integer inverted;
      Integer inverse;
      for (const auto& [a, m, length] : before) {
        detail::check_cancelled(options);
        if (m != inverted) {
          inverted = m;
          mpz_invert(inverse.get_mpz_t(), m.get_mpz_t(), n.get_mpz_t());
        }
        for (const ResidueClass& b : layer) {
          // a + m j is b mod n.
          Integer j = (b.residue - a) * inverse;
          mpz_mod(j.get_mpz_t(), j.get_mpz_t(), n.get_mpz_t());
          whole.push_back({a + m * j, m * n, length + b.length});
        }
      }
    }
  }
  std::ranges::sort(whole, [](const ResidueClass& x, const ResidueClass& y) {
    return x.modulus != y.modulus ? x.modulus < y.modulus : x.residue < y.residue;
  });
  return whole;
}

}  // namespace igusa
