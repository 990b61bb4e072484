#pragma once

#include <optional>

#include "multivariate/polyhedra/polytope.hpp"

namespace igusa::detail {

/// Linear forms on a polytope's lattice, each as its values on the points, of which the least is 0.
struct PlainAxes {
  /// Coordinates on that lattice. They are the polynomial's own where those will do, unless others
  /// make it a quadric; otherwise they are the ones of least degree that were found.
  IntVectors axes;
  /// The forms that were found to take only the values 0 and 1.
  IntVectors linear;
};

/// Requires two or more terms.
PlainAxes plain_axes(const MPoly& g, const Polytope& polytope, Ledger& ledger);

}  // namespace igusa::detail
