// The bad residue points of a chart in two variables: whole strips of them, and single ones.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "multivariate/charts/crossings.hpp"

namespace igusa::detail {

using ResiduePoint = std::array<Int, 2>;

/// The graphs along which the product of the divisors is double mod p, with the least absolute
/// residues as coefficients. A graph that the domain meets in only one point is left out.
std::vector<Solved> double_graphs(const Chart& chart, const Int& p, Budget& budget);

/// The bad points that lie on none of the graphs.
std::vector<ResiduePoint> points_off(const std::vector<Solved>& graphs, const Crossings& found,
                                     const Int& p, Budget& budget);

/// Null unless the point is bad.
const BadPoints* bad_points_at(const ResiduePoint& point, const Crossings& found, const Int& p);

/// The one of c and c - p that is nearer to 0.
inline Int least_absolute(const Int& c, const Int& p) {
  return c + c > p ? c - p : c;
}

}  // namespace igusa::detail
