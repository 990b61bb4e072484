#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "igusa/multivariate/polynomial.hpp"
#include "igusa/multivariate/zeta.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/ring.hpp"
#include "igusa/zeta.hpp"

namespace igusa::multivariate {

/// A power of a polynomial over Z. A term's exponents are those of p, t, r1, r2, ...
struct FormulaFactor {
  std::vector<Term> terms;
  std::uint64_t multiplicity = 0;

  bool operator==(const FormulaFactor&) const = default;
};

/// One formula for Z(t). It holds at each prime p that is not exceptional, not undefined, not a
/// divisor of `unfactored`, not `unanswered`, and at which the conditions hold.
struct AllPrimes {
  /// Two products, with no common factor. The r_i occur only in the numerator, and linearly.
  std::vector<FormulaFactor> numerator;
  std::vector<FormulaFactor> denominator;
  /// r_i is the number of zeros mod p of counts[i - 1], in that polynomial's own variables.
  std::vector<Polynomial> counts;
  /// Faces of f's Newton polyhedron whose bad primes are not listed. The condition on each is that
  /// it has no singular zero mod p with no coordinate 0. Only finitely many primes fail it.
  std::vector<Polynomial> conditions;
  /// Z(t) at the primes where the formula is wrong, ascending.
  std::vector<Zeta> exceptional;
  /// The primes of f's denominator.
  std::vector<Integer> undefined;
  /// Primes where the formula may be wrong, and whose own Z(t) would pass a limit.
  std::vector<Integer> unanswered;
  /// What Limits::factoring_effort left of the numbers that hold the bad primes: 1, or a cofactor.
  Integer unfactored = 1;

  /// The right-hand side of Z(t) = ..., in p, t, r1, r2, ...
  [[nodiscard]] std::string formula(Notation notation = Notation::plain) const;
  /// Z(t) at one prime: the exceptional one, or the formula with its points counted. Throws
  /// InputError at a prime where nothing is claimed.
  [[nodiscard]] RationalFunction at(const Ring& ring, const Options& options = {}) const;

  bool operator==(const AllPrimes&) const = default;
};

/// For every plane curve, and for f in any number of variables that is non-degenerate over C.
/// Throws LimitError, naming the face, for any other. Requires an f != 0 that does not mention p.
AllPrimes zeta_all_primes(const Polynomial& f, Region region = Region::everywhere,
                          const Options& options = {});

}  // namespace igusa::multivariate
