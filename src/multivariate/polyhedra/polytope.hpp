#pragma once

#include <cstddef>
#include <vector>

#include "multivariate/polyhedra/hull.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// In the order of the terms.
IntVectors exponent_vectors(const MPoly& f);
IntVector coefficients(const MPoly& f);
/// The sum of the given terms.
MPoly part_of(const MPoly& f, const std::vector<std::size_t>& terms);

/// The values of a linear form on the exponents, less the least of them.
IntVector from_zero(IntVector values);
/// The polynomial whose term j has exponent axes[i][j] in variable i. Requires at least one axis.
MPoly polynomial_along(const IntVectors& axes, const IntVector& coefficients);

/// The convex hull of the exponents of a nonzero polynomial. Points are numbered as the terms are.
class Polytope {
 public:
  explicit Polytope(const MPoly& f);

  [[nodiscard]] std::size_t dimension() const { return points_[0].size() - 1; }
  /// The number of independent affine relations among the points: 0 for a simplex.
  [[nodiscard]] std::size_t relations() const { return points_.size() - dimension() - 1; }
  /// The points in coordinates on the integer points of their affine span, followed by a 1.
  [[nodiscard]] const IntVectors& points() const { return points_; }
  /// The lattice distance from the origin to that span.
  [[nodiscard]] const Int& height() const { return height_; }

  /// The index of the lattice that the points generate. Only its primes add relations.
  [[nodiscard]] Int index() const { return lattice_index(transposed(points_)); }
  /// Its primitive coefficients. Requires relations() == 1.
  [[nodiscard]] IntVector relation() const;

  /// For each facet, the lattice distances of the points from it.
  [[nodiscard]] IntVectors facet_distances(Ledger& ledger) const;
  /// The points of each facet.
  [[nodiscard]] std::vector<IndexSet> facets(Ledger& ledger) const;
  /// In units of the smallest simplex.
  [[nodiscard]] Int volume(Ledger& ledger) const;

 private:
  IntVectors points_;
  Int height_;
};

}  // namespace igusa::detail
