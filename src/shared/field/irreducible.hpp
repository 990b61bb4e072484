// Defining polynomials of finite fields.
#pragma once

#include <cstddef>

#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"

namespace igusa::detail {

/// Whether a monic m of positive degree is irreducible modulo the prime p.
bool is_irreducible(const IntPoly& m, const Int& p);

/// The Conway polynomial of degree n >= 2 if FLINT tabulates it. Otherwise the first monic
/// irreducible one, by largest coefficient, then by coefficients from the top down.
/// Throws LimitError if that search would take minutes.
IntPoly default_minimal_polynomial(const Int& p, std::size_t n);

}  // namespace igusa::detail
