// A public system, bound to the prime powers of a question.
#pragma once

#include <vector>

#include "igusa/multivariate/congruences.hpp"
#include "multivariate/congruences/ascending_solutions.hpp"

namespace igusa::detail {

/// Throws InputError for a negative k, for a ring other than Z_p, and for split ideals.
LocalSystem local_system(const multivariate::System& system, const Ring& ring, const Integer& k,
                         const Options& options);
std::vector<LocalSystem> local_systems(const multivariate::System& system, const Modulus& modulus,
                                       const Options& options);

/// The number of solutions modulo the product of the prime powers.
Int solution_count(const multivariate::System& system, const std::vector<LocalSystem>& parts,
                   const Options& options);

}  // namespace igusa::detail
