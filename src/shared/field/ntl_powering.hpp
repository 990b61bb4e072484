// Powers in F_p[x]/(f) by NTL, for the primes and processors on which it beats the SIMD transforms.
#pragma once

#include "shared/field/poly.hpp"

namespace igusa::detail::gf {

/// Whether the field is prime and f is small enough. NTL cannot be cancelled within a squaring, and
/// aborts if memory runs out, so it gets no polynomial of over a megabyte.
bool ntl_can_power(const Poly& f);

/// (x + shift)^exponent mod f. Requires ntl_can_power(f), and f monic of positive degree.
Poly power_by_ntl(const Int& shift, const Int& exponent, const Poly& f);

}  // namespace igusa::detail::gf
