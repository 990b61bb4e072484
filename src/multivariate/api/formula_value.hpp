#pragma once

#include "igusa/multivariate/all_primes.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// What the formula gives at p, whether or not it holds there.
RationalFunction formula_value(const multivariate::AllPrimes& all, const Int& p,
                               const Options& options);

}  // namespace igusa::detail
