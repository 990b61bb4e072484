// Coprime squarefree parts, which let a descent stop at a multiple root.
#pragma once

#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/arith/terms.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

// Each function takes exact, non-constant factors and returns non-constant factors that are
// squarefree and pairwise coprime over the field of fractions, with the same product up to a
// nonzero constant of that field. If the input is of that kind already, it comes back unchanged.

/// Over Z. Deterministic polynomial time.
std::vector<Factor<Int>> refine_over_integers(std::vector<Factor<Int>> factors,
                                              const Options& options);

/// Over Z[a]/(m), with m the field's minimal polynomial. A coefficient is a polynomial in a of
/// degree below n.
std::vector<Factor<IntPoly>> refine_over_number_ring(std::vector<Factor<IntPoly>> factors,
                                                     const FiniteField& field,
                                                     const Options& options);

/// Over F_q[T], where a squarefree factor may be inseparable. Entry i n + j of a coefficient is the
/// coefficient of T^i a^j, in [0, p).
std::vector<Factor<IntPoly>> refine_over_function_ring(std::vector<Factor<IntPoly>> factors,
                                                       const FiniteField& field,
                                                       const Options& options);

}  // namespace igusa::detail
