#pragma once

#include <cstdint>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/zeta.hpp"

namespace igusa {

struct IrreducibleFactor {
  /// Primitive, with a positive leading coefficient.
  Polynomial polynomial;
  std::uint64_t multiplicity = 0;
};

/// The zeta function at every prime. If factor i has multiplicity e_i and r_i roots mod p, then
///
///     Z(t) = 1 - sum r_i (1 - t^e_i)/(p - t^e_i)
///
/// at each p that is not exceptional, not undefined and not a divisor of `unfactored`.
struct AllPrimes {
  std::vector<IrreducibleFactor> factors;
  /// Z(t) at the primes of the content, the leading coefficient and the radical's discriminant.
  std::vector<Zeta> exceptional;
  /// The primes of f's denominator.
  std::vector<Integer> undefined;
  /// What Limits::factoring_effort left of those numbers: 1, or a cofactor whose primes are left
  /// out.
  Integer unfactored = 1;
};

/// Requires an exact f != 0 with rational coefficients that do not mention p.
AllPrimes zeta_all_primes(const Polynomial& f, const Options& options = {});

}  // namespace igusa
