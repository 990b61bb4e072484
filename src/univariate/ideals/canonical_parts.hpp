// Where the walk splits an ideal depends on the parts that it is given. These depend on f alone,
// however it was written.
#pragma once

#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// The squarefree decomposition of a product of coprime squarefree parts: one primitive part for
/// each multiplicity, ascending, with a positive leading coefficient.
std::vector<Factor<Int>> canonical_parts(const std::vector<Factor<Int>>& parts,
                                         const Limits& limits);

}  // namespace igusa::detail
