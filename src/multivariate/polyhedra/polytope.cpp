#include "multivariate/polyhedra/polytope.hpp"

#include <algorithm>
#include <utility>

namespace igusa::detail {

IntVectors exponent_vectors(const MPoly& f) {
  IntVectors result;
  result.reserve(f.size());
  f.for_each_term([&](Int&, Exponents& a) { result.emplace_back(a.begin(), a.end()); });
  return result;
}

IntVector coefficients(const MPoly& f) {
  IntVector result(f.size());
  for (std::size_t i = 0; i < f.size(); ++i) result[i] = f.coefficient(i);
  return result;
}

MPoly part_of(const MPoly& f, const std::vector<std::size_t>& terms) {
  MPoly part(f.variables());
  for (const std::size_t term : terms) part.push(f.coefficient(term), f.exponents(term));
  part.collect();
  return part;
}

IntVector from_zero(IntVector values) {
  const Int least = *std::ranges::min_element(values);
  for (Int& value : values) value -= least;
  return values;
}

MPoly polynomial_along(const IntVectors& axes, const IntVector& coefficients) {
  MPoly f(axes.size());
  Exponents a(axes.size());
  for (std::size_t j = 0; j < coefficients.size(); ++j) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      a[i] = static_cast<std::uint64_t>(narrowed(axes[i][j]));
    }
    f.push(coefficients[j], a);
  }
  f.collect();
  return f;
}

// The first point comes last, after the differences from it, so it adds a coordinate of its own
// unless the span holds the origin. That coordinate is the height.
Polytope::Polytope(const MPoly& f) : points_(exponent_vectors(f)) {
  points_.push_back(points_[0]);
  for (std::size_t i = 0; i < f.size(); ++i) add_multiple(points_[i], -1, points_.back());
  points_ = in_own_span(points_);
  const IntVector first = std::move(points_.back());
  points_.pop_back();
  const auto ends_in_zero = [](const IntVector& point) { return point.back().is_zero(); };
  const bool has_height = !first.empty() && std::ranges::all_of(points_, ends_in_zero);
  if (has_height) height_ = first.back();
  for (IntVector& point : points_) {
    if (has_height) point.pop_back();
    point.emplace_back(1);
  }
}

IntVector Polytope::relation() const {
  const std::vector<std::size_t> basis = independent(points_);
  std::size_t extra = 0;
  while (extra < basis.size() && basis[extra] == extra) ++extra;
  const AxisFrame frame(selected(points_, basis));
  IntVector result = frame.coordinates(points_[extra]);
  result.insert(result.begin() + static_cast<std::ptrdiff_t>(extra), -frame.denominator());
  return primitive(std::move(result));
}

IntVectors Polytope::facet_distances(Ledger& ledger) const {
  // Points far from the middle cut the deepest, and most of the others then cut nothing.
  IntVector middle(dimension() + 1);
  for (const IntVector& point : points_) add_multiple(middle, 1, point);
  std::vector<std::pair<Int, std::size_t>> order;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    const IntVector away = cross_difference(points_.size(), points_[i], 1, middle);
    order.emplace_back(-dot(away, away), i);
  }
  std::ranges::sort(order);
  IntVectors sorted;
  for (const auto& entry : order) sorted.push_back(points_[entry.second]);

  const IntVectors normals = extreme_rays(sorted, ledger);
  ledger.spend(normals.size(), points_.size() * middle.size());
  ledger.require_room(static_cast<double>(normals.size()), points_.size());
  IntVectors distances(normals.size());
  for (std::size_t i = 0; i < normals.size(); ++i) {
    for (const IntVector& point : points_) distances[i].push_back(dot(normals[i], point));
  }
  return distances;
}

std::vector<IndexSet> Polytope::facets(Ledger& ledger) const {
  std::vector<IndexSet> result;
  for (const IntVector& distances : facet_distances(ledger)) {
    IndexSet& facet = result.emplace_back(points_.size());
    for (std::size_t i = 0; i < distances.size(); ++i) {
      if (distances[i].is_zero()) facet.insert(i);
    }
  }
  return result;
}

Int Polytope::volume(Ledger& ledger) const {
  const IndexSet all = IndexSet::all(points_.size());
  const std::vector<IndexSet> simplices =
      relations() == 0 ? std::vector{all} : triangulation(all, facets(ledger), ledger);
  ledger.spend(simplices.size() * dimension(), dimension() * dimension());
  Int sum;
  for (const IndexSet& simplex : simplices) {
    sum += lattice_index(selected(points_, simplex.members()));
  }
  return sum;
}

}  // namespace igusa::detail
