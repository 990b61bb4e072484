#pragma once

#include <cstddef>
#include <vector>

#include "multivariate/polyhedra/hull.hpp"

namespace igusa::detail {

/// The cones of the orthant on which, in each of several lists of linear forms, the same forms are
/// least. For the exponents of a polynomial it is the normal fan of the Newton polyhedron.
/// A cone is given as the set of its rays.
class Fan {
 public:
  /// No list is empty.
  Fan(const std::vector<IntVectors>& lists, std::size_t dimension, Ledger& ledger);

  /// Primitive, and the shortest first, which keeps the simplices of triangulations small.
  [[nodiscard]] const IntVectors& rays() const { return rays_; }
  /// The rays on which a form is least in its list.
  [[nodiscard]] const IndexSet& least_on(std::size_t list, std::size_t form) const {
    return least_on_[list][form];
  }
  /// Those sets without repeats, and these together with the rays in each coordinate hyperplane.
  [[nodiscard]] const std::vector<IndexSet>& form_walls() const { return form_walls_; }
  [[nodiscard]] const std::vector<IndexSet>& walls() const { return walls_; }
  /// The forms of a list that are least on all of a cone, ascending.
  [[nodiscard]] std::vector<std::size_t> least_forms(std::size_t list, const IndexSet& cone) const;

  /// The rays whose coordinate i is not 0.
  [[nodiscard]] IndexSet using_coordinate(std::size_t i) const {
    return IndexSet::all(rays_.size()) - walls_[form_walls_.size() + i];
  }

  /// For each choice of least forms that occurs, the largest cone on which they are least. Only the
  /// cones that meet each of the `needed` sets are sought.
  [[nodiscard]] std::vector<IndexSet> widest_cones(const std::vector<IndexSet>& needed,
                                                   Ledger& ledger) const;

 private:
  IntVectors rays_;
  std::vector<std::vector<IndexSet>> least_on_;
  /// For each list, least_on_ without repeats.
  std::vector<std::vector<IndexSet>> choices_;
  std::vector<IndexSet> form_walls_;
  std::vector<IndexSet> walls_;
};

}  // namespace igusa::detail
