#include "multivariate/congruences/classes.hpp"

#include <algorithm>
#include <memory>
#include <tuple>

#include "multivariate/algebra/residues.hpp"
#include "shared/api/access.hpp"
#include "univariate/api/polynomial_data.hpp"
#include "univariate/root_sets/class_layers.hpp"

namespace igusa::detail {
namespace {

Polynomial in_one_variable(const MPolyProduct& f, std::size_t index) {
  auto data = std::make_shared<PolynomialData>();
  std::vector<Factor<Int>>& factors = data->rational.emplace().factors;
  for (const auto& [base, exponent] : f.powers) {
    factors.push_back({univariate_terms(base, index), exponent});
  }
  if (factors.empty() || f.constant != 1) factors.push_back({{{0, f.constant}}});
  return Access::wrap<Polynomial>(std::move(data));
}

/// Appends the classes of `inner` that lie in one of `outer` which is at least `gap` shorter.
void append_nested(std::vector<ResidueClass>& to, const RootComponent& inner,
                   const RootComponent& outer, std::uint64_t gap) {
  const std::vector<Layer> layers = layers_of(outer);
  for (const ResidueClass& c : inner.classes) {
    const auto holds_it = [&](Layer layer) {
      return layer[0].length + gap <= c.length && holds(layer, c.residue % layer[0].modulus);
    };
    if (std::ranges::any_of(layers, holds_it)) to.push_back(c);
  }
}

}  // namespace

RootComponent all_residues(const Ring& ring, std::uint64_t k) {
  return {ring, k, {{0, 1, 0}}};
}

void keep_roots(RootComponent& component, const MPolyProduct& f, std::size_t index, std::uint64_t k,
                const Options& options) {
  if (f.constant.is_zero() || component.classes.empty()) return;
  const RootSet set = roots(in_one_variable(f, index), component.ring, gmp_word(k), options);
  std::vector<ResidueClass> common;
  append_nested(common, component, set.components()[0], 0);
  append_nested(common, set.components()[0], component, 1);
  sort_classes(common);
  component.classes = std::move(common);
}

void sort_classes(std::vector<ResidueClass>& classes) {
  std::ranges::sort(classes, [](const ResidueClass& a, const ResidueClass& b) {
    return std::tie(a.length, a.residue) < std::tie(b.length, b.residue);
  });
}

}  // namespace igusa::detail
