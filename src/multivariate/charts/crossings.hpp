// The first move: count. At a residue point where the divisors that vanish have independent
// gradients mod p, the integral is p^-n times the product of (p - 1) r/(1 - r) over them, with
// r = t^N/p^(m + 1). Only the number of such points matters. The others are bad.
#pragma once

#include <vector>

#include "multivariate/charts/chart.hpp"

namespace igusa::detail {

/// Bad points at which the same divisors matter. There is at least one.
struct BadPoints {
  Locus locus;
  /// Those that vanish there, and any coordinate that nothing else mentions mod p.
  Indices divisors;
};

struct Crossings {
  /// The integral over the other points.
  Integral good = {};
  std::vector<BadPoints> bad = {};
};

/// Cost: a point count for each divisor and each set of earlier ones that vanish somewhere alone.
Crossings crossings(const Chart& chart, const Int& p, Budget& budget);

/// The good points in closed form, and a chart that is bad throughout for each patch of bad ones.
Move count_move(const Chart& chart, const Crossings& found, const Int& p, Budget& budget);

}  // namespace igusa::detail
