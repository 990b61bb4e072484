// The roots of a x^n + b in Z_p, where p divides none of a, b and n. They are simple, and any one
// times the powers of a root of unity. So two are lifted, and each of the others costs one product.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/polynomial.hpp"

namespace igusa::detail {

/// The roots mod p^k, ascending; each has e = 1 and nu = 0. No value unless k >= 1 and f is a long
/// binomial of that kind, up to a unit.
std::optional<std::vector<Integer>> binomial_roots(const Polynomial& f, const Ring& ring,
                                                   std::uint64_t k, const Options& options);

}  // namespace igusa::detail
