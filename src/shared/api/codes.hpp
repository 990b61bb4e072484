// Between ring elements and their codes (see igusa/ring.hpp), in time nearly linear in the length.
#pragma once

#include <cstdint>

#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

/// The code of a polynomial in a with any integer coefficients, modulo p^k. If a coefficient is
/// negative, the caller checks the size of q^k first.
Int unramified_code(const IntPoly& element, const FiniteField& field, std::uint64_t k);

/// The polynomial in a, with non-negative coefficients, that has this code >= 0.
IntPoly unramified_element(const Int& code, const FiniteField& field);

/// The code modulo T^k of a series whose entry i n + j, in [0, p), is the coefficient of T^i a^j.
Int power_series_code(const IntPoly& element, const FiniteField& field, std::uint64_t k);

/// The series, laid out in the same way, that has this code >= 0.
IntPoly power_series_element(const Int& code, const FiniteField& field);

}  // namespace igusa::detail
