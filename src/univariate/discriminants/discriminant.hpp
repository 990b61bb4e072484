// Discriminants and resultants over Z.
#pragma once

#include <cstdint>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// 1 below degree 2. The caller checks the size: see resultant_bits().
Int discriminant(const IntPoly& f);

/// Hadamard's bound on the size of a resultant. A discriminant is about that of f with itself.
double resultant_bits(const IntPoly& f, const IntPoly& g);

/// Requires f, g != 0. The caller checks the size.
Int resultant(const IntPoly& f, const IntPoly& g);

/// v_p of the discriminant of the primitive radical, and 0 below degree 2.
/// Requires the output of refine_over_integers().
std::uint64_t radical_discriminant_valuation(const std::vector<Factor<Int>>& refined, const Int& p,
                                             const Options& options);

}  // namespace igusa::detail
