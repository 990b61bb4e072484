#pragma once

#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// The distinct irreducible factors over Q of a product of exact, nonzero factors. They are
/// primitive, with a positive leading coefficient, and sorted by degree, then by terms.
std::vector<Factor<Int>> irreducible_factors(std::vector<Factor<Int>> factors,
                                             const Options& options);

}  // namespace igusa::detail
