// A parsed polynomial, read in a ring: p, a, T and O(...) get their meaning here.
// Whether f is integral at p is left to the engines, which know the valuations.
#pragma once

#include <memory>

#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/arith/terms.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

/// f as an exact polynomial over Q, the same for every prime and evaluated once.
/// Null if f mentions p, a, T or O(...).
std::shared_ptr<const Factored<Int>> bind_rational(const Polynomial& f);

/// f over Z_p.
std::shared_ptr<const Factored<Int>> bind_padic(const Polynomial& f, const Int& p,
                                                const Options& options);

/// f over Z_p[a]. A coefficient is a polynomial in a over Z, of degree below n.
Factored<IntPoly> bind_unramified(const Polynomial& f, const FiniteField& field,
                                  const Options& options);

/// f over F_q[[T]], with no divisors left. Entry i n + j of a coefficient is the coefficient of
/// T^i a^j, in [0, p).
Factored<IntPoly> bind_power_series(const Polynomial& f, const FiniteField& field,
                                    const Options& options);

/// The polynomial with these terms, in the variable of `like`.
Polynomial polynomial_from_terms(const Terms<Int>& terms, const Polynomial& like);

}  // namespace igusa::detail
