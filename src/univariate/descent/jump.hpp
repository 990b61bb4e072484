// Long chains in few steps. If g mod pi is u (x - c)^m and g(c + x) = sum b_i x^i, then the m roots
// stay together for min over i < m of floor(v(b_i)/(m - i)) levels. Taking for c the roots' mean
// makes that number about double at each step.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "univariate/descent/path.hpp"

namespace igusa::detail {

/// -g_(m-1)/(m g_m) to at most `digits` digits, if that is integral and visible at g's precision.
template <LocalRing Ring, class Element = typename Ring::Element>
std::optional<Element> mean_of_roots(const Ring& ring, const LocalPart<Element>& local,
                                     std::uint64_t digits) {
  const std::uint64_t m = local.residue_degree;
  const auto coefficient = [&](std::uint64_t i) {
    const auto term = std::ranges::lower_bound(local.g, i, {}, &Term<Element>::exponent);
    return term != local.g.end() && term->exponent == i ? term->coefficient : Element();
  };
  const Element count = ring.from_integer(m);
  const std::uint64_t loss = ring.valuation(count, local.precision);
  Element sum = coefficient(m - 1);
  if (loss == local.precision || ring.valuation(sum, loss) < loss) return std::nullopt;
  sum.negate();
  digits = std::min(digits, local.precision - loss);
  return quotient(ring, std::move(sum),
                  product(ring, count, coefficient(m), ring.power(digits + loss)), loss, digits);
}

/// How many levels the m roots of b stay with 0, as far as `precision` digits can show with one to
/// spare.
template <LocalRing Ring, class Element = typename Ring::Element>
std::uint64_t levels_together(const Ring& ring, const std::vector<Element>& b, std::uint64_t m,
                              std::uint64_t precision) {
  if (precision <= m) return 0;
  std::uint64_t levels = (precision - 1) / m;
  for (std::uint64_t i = m; i-- > 0 && levels > 0;) {
    levels = ring.valuation(b[i], levels * (m - i)) / (m - i);
  }
  return levels;
}

}  // namespace igusa::detail
