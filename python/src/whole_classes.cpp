#include "whole_classes.hpp"

#include <algorithm>
#include <utility>

#include "igusa/errors.hpp"

namespace igusa::python {

std::vector<std::tuple<Integer, Integer>> whole_classes(const RootSet& set,
                                                        const Options& options) {
  double count = 1;
  double bits = 0;
  for (const RootComponent& component : set.components()) {
    if (component.classes.empty()) return {};
    count *= static_cast<double>(component.classes.size());
    bits += static_cast<double>(mpz_sizeinbase(component.classes.back().modulus.get_mpz_t(), 2));
  }
  if (set.components().size() > 1 &&
      (count > static_cast<double>(options.limits.listed_roots) ||
       count * bits > static_cast<double>(options.limits.result_bits))) {
    throw LimitError(
        "the classes of all the prime powers combine in too many ways to list; use .components, "
        "which keeps them apart, or raise the limits listed_roots and result_bits");
  }

  std::vector<std::tuple<Integer, Integer>> classes{{0, 1}};
  Integer inverse;
  for (const RootComponent& component : set.components()) {
    for (const auto& [a, m] : std::exchange(classes, {})) {
      if (options.cancel != nullptr && *options.cancel) throw Cancelled();
      for (const auto& [b, n, length] : component.classes) {
        // The Chinese remainder theorem: a + m j is b mod n.
        mpz_invert(inverse.get_mpz_t(), m.get_mpz_t(), n.get_mpz_t());
        Integer j = (b - a) * inverse;
        mpz_mod(j.get_mpz_t(), j.get_mpz_t(), n.get_mpz_t());
        classes.emplace_back(a + m * j, m * n);
      }
    }
  }
  std::sort(classes.begin(), classes.end(), [](const auto& x, const auto& y) {
    return std::tie(std::get<1>(x), std::get<0>(x)) < std::tie(std::get<1>(y), std::get<0>(y));
  });
  return classes;
}

}  // namespace igusa::python
