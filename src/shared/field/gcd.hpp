#pragma once

#include <cstddef>
#include <optional>

#include "shared/field/poly.hpp"

namespace igusa::detail::gf {

/// Monic. Requires that a or b is nonzero. Time: O(M(n) log n) field operations.
Poly gcd(Poly a, Poly b);

/// The same, if Euclid's algorithm ends within this many divisions.
std::optional<Poly> gcd_within(Poly a, Poly b, std::size_t divisions);

}  // namespace igusa::detail::gf
