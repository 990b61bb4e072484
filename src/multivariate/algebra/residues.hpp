// Polynomials over F_p for any prime p. They are MPoly values with least non-negative coefficients;
// arguments need not be reduced.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// With leading coefficient 1, or zero.
MPoly monic_mod(const MPoly& f, const Int& p);
/// Monic.
MPoly gcd_mod(const MPoly& f, const MPoly& g, const Int& p);
/// Monic factors, sorted. Both require f != 0 mod p.
std::vector<MPolyPower> squarefree_parts_mod(const MPoly& f, const Int& p);
std::vector<MPolyPower> factor_mod(const MPoly& f, const Int& p);
/// The ascending roots of an f != 0 mod p in x_index alone.
std::vector<Int> roots_mod(const MPoly& f, std::size_t index, const Int& p, const Options& options);
Int value_mod(const MPoly& f, std::span<const Int> point, const Int& p);

}  // namespace igusa::detail
