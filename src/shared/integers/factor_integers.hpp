// Factoring integers with a bounded effort that is counted, not timed, so results never vary.
#pragma once

#include <map>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// The exponent of each base.
using PowerProduct = std::map<Int, Int>;

struct Factorization {
  PowerProduct primes;
  /// What the effort left: composites, and numbers past max_prime_bits (see primality.hpp).
  PowerProduct unfactored;
};

/// Factors bases >= 1, which share Limits::factoring_effort. Words, primes, and a prime power
/// times primes below small_prime_bound need none of it.
Factorization factor_product(const PowerProduct& product, const Options& options);

}  // namespace igusa::detail
