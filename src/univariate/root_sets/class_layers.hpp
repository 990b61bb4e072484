// The classes of a root component, grouped by their modulus.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "igusa/roots.hpp"

namespace igusa::detail {

/// At least one class, all of one modulus, by ascending residue.
using Layer = std::span<const ResidueClass>;

/// By ascending modulus. They point into the component.
inline std::vector<Layer> layers_of(const RootComponent& component) {
  std::vector<Layer> layers;
  for (auto first = component.classes.begin(); first != component.classes.end();) {
    const auto last = std::ranges::upper_bound(first, component.classes.end(), first->length, {},
                                               &ResidueClass::length);
    layers.emplace_back(first, last);
    first = last;
  }
  return layers;
}

inline bool holds(Layer layer, const Integer& residue) {
  const auto found = std::partition_point(
      layer.begin(), layer.end(), [&](const ResidueClass& c) { return c.residue < residue; });
  return found != layer.end() && found->residue == residue;
}

/// Whether some class holds the value, which may be any integer.
inline bool holds(const std::vector<Layer>& layers, const Integer& value) {
  Integer residue = value;
  return std::any_of(layers.rbegin(), layers.rend(), [&](Layer layer) {
    mpz_mod(residue.get_mpz_t(), residue.get_mpz_t(), layer[0].modulus.get_mpz_t());
    return holds(layer, residue);
  });
}

}  // namespace igusa::detail
