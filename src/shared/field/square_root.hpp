#pragma once

#include <cstdint>
#include <optional>

namespace igusa::detail::gf {

/// A square root of a nonzero square in F_p, where p - 1 = 2^twos (2 half + 1), by Tonelli and
/// Shanks's method. It takes at most two powerings and twos^2 products. No value if it needs a
/// non-residue, and there is none up to `last_candidate`.
template <class Field, class Exponent, class Element = typename Field::Element>
std::optional<Element> square_root(const Field& k, const Element& a, std::uint64_t twos,
                                   const Exponent& half, std::uint64_t last_candidate) {
  if (twos == 2) {
    // Atkin's formula needs one powering: 2 is no square, so i is a square root of -1.
    const Element twice = k.multiply(k.element(2), a);
    const Element t = k.power(twice, half);
    const Element i = k.multiply(twice, k.multiply(t, t));
    return k.multiply(k.multiply(a, t), k.subtract(i, k.one()));
  }
  const Element partial = k.power(a, half);
  Element root = k.multiply(partial, a);
  // Throughout, root^2 = a * error, and the order of the error is below that of the generator.
  Element error = k.multiply(partial, root);
  if (error == k.one()) return root;
  std::uint64_t candidate = 2;
  while (k.is_square(k.element(candidate))) {
    if (candidate++ == last_candidate) return std::nullopt;
  }
  Element generator = k.power(k.element(candidate), half + half + 1);
  while (error != k.one()) {
    std::uint64_t order = 0;
    for (Element e = error; e != k.one(); e = k.multiply(e, e)) ++order;
    for (; twos > order + 1; --twos) generator = k.multiply(generator, generator);
    root = k.multiply(root, generator);
    error = k.multiply(error, k.multiply(generator, generator));
  }
  return root;
}

}  // namespace igusa::detail::gf
