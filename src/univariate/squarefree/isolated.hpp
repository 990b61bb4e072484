#pragma once

#include <cstddef>
#include <vector>

#include "shared/arith/guard.hpp"

namespace igusa::detail {

/// For each polynomial over a finite field, whether it is squarefree and coprime to all the others.
/// One gcd of their product with its derivative replaces a gcd for every pair.
template <class Polynomial>
std::vector<bool> isolated_images(std::vector<Polynomial> tree, const Options& options) {
  const std::size_t n = tree.size();
  std::vector<bool> isolated(n, true);
  if (n == 0) return isolated;
  // Node n + i is the product of nodes 2 i and 2 i + 1, so the last one is the whole product.
  for (std::size_t i = 0; i + 1 < n; ++i) {
    check_cancelled(options);
    tree.push_back(tree[2 * i] * tree[2 * i + 1]);
  }
  // On the way down, each node keeps only its roots that are repeated in the whole product.
  tree.back() = gcd(tree.back(), derivative(tree.back()));
  if (tree.back().length() == 1) return isolated;
  for (std::size_t i = tree.size() - 1; i-- > 0;) {
    check_cancelled(options);
    tree[i] = gcd(tree[i], tree[n + i / 2]);
  }
  for (std::size_t i = 0; i < n; ++i) isolated[i] = tree[i].length() == 1;
  return isolated;
}

}  // namespace igusa::detail
