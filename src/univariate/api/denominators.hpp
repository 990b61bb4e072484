// Congruences whose denominators share a prime with the modulus. For an integer x, f(x) = 0 mod n
// says the same as c f(x) = 0 mod c n, so the remedy has to scale both.
#pragma once

#include "igusa/modulus.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// Throws InputError, with that remedy, unless f is integral at every prime of the modulus.
void require_integral(const Polynomial& f, const Modulus& modulus, const Options& options);

/// The same error, for the part `common` > 1 of f's denominator that is made of primes of n.
[[noreturn]] void refuse_denominator(const Int& common, const Int& n);

}  // namespace igusa::detail
