// Attempts to split an odd composite n. Each returns a divisor, which is 1 or n if it fails.
// FLINT has both methods, but they cannot be cancelled, and its rho crashes on some input.
#pragma once

#include <cstdint>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// Pollard's rho on x^2 + c, finding cycles up to `length` by Brent's method. It suits primes up to
/// length^2, and takes at most 4 length products mod n. Requires c < n.
Int rho_divisor(const Int& n, std::uint64_t c, std::uint64_t length, const Options& options);

/// Lenstra's method on Suyama's curve number sigma >= 6. It finds p if the curve's order mod p has
/// one prime up to 100 bound and no other above bound, and takes about 30 (bound + 300) products.
Int curve_divisor(const Int& n, std::uint64_t sigma, std::uint64_t bound, const Options& options);

}  // namespace igusa::detail
