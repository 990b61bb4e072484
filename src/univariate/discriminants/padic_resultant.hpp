#pragma once

#include <cstdint>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"

namespace igusa::detail {

/// v_p of the resultant of two coprime polynomials, by Euclid's algorithm over Z_p. The precision
/// follows the valuation, however large the resultant itself is.
std::uint64_t resultant_valuation(IntPoly f, IntPoly g, const Int& p, const Options& options);

}  // namespace igusa::detail
