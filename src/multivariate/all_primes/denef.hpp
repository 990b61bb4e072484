// The two formulas for Z(t) at the primes of good reduction.
#pragma once

#include <vector>

#include "multivariate/all_primes/counter.hpp"
#include "multivariate/resolution/field_strata.hpp"

namespace igusa::detail {

/// What is gathered on the way to a formula.
class GoodReduction {
 public:
  GoodReduction(multivariate::Region region, Ledger& ledger)
      : region_(region), ledger_(ledger), sum_(ledger.budget()), counter_(bad_, ledger) {}

  /// Denef and Hoornaert's, for an f that is non-degenerate over C.
  void add_polyhedron(const MPoly& f);
  /// Denef's, from the embedded resolution of a plane curve f != 0.
  void add_resolution(const MPolyProduct& f);

  /// Z(t) times p^shift. Call it once.
  Formula formula(std::int64_t shift) { return std::move(sum_).reduced(shift); }
  [[nodiscard]] const std::vector<MPoly>& unknowns() const { return counter_.unknowns(); }
  /// The formula holds where p divides no bad number, and these faces are smooth on the torus.
  [[nodiscard]] const std::vector<MPoly>& conditions() const { return conditions_; }
  [[nodiscard]] const BadNumbers& bad_numbers() const { return bad_; }

 private:
  /// So many residue points of a surface, at which just these divisors cross.
  void add_points(const Symbolic& count, const std::vector<Weight>& divisors);
  void add_strata(const std::vector<FieldStratum>& strata);

  multivariate::Region region_;
  Ledger& ledger_;
  FormulaSum sum_;
  BadNumbers bad_;
  Counter counter_;
  std::vector<MPoly> conditions_;
};

}  // namespace igusa::detail
