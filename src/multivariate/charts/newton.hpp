// The third move: blow up, along a whole Newton fan at once. The polyhedra of the divisors, which
// include p, cut the valuation vectors w of some variables into cells. On a cell each divisor is a
// power of p times its face polynomial. Where those cross normally on the torus, the cell is a
// point count times a sum over its lattice points. Any other cell becomes charts, by
// x = p^offset y^rays u^rest with units u.
#pragma once

#include <utility>
#include <vector>

#include "multivariate/charts/chart.hpp"
#include "multivariate/polyhedra/cells.hpp"

namespace igusa::detail {

class NewtonMove {
 public:
  /// No unit of the chart may hold one of these variables. The others stay as they are.
  NewtonMove(const Chart& chart, Indices variables, const Int& p, Budget& budget);

  /// Whether every cell has its closed form.
  [[nodiscard]] bool is_closed() const noexcept { return bad_cells_.empty(); }
  /// Makes the charts, which may be many.
  [[nodiscard]] Move move() const;

 private:
  /// The chart of the cell's face polynomials, on the torus.
  [[nodiscard]] Chart faces_of(const Cell& cell) const;
  /// The measure and the integrand's size at w, or how they change along the ray w. The equation's
  /// valuation, which counts against nu, comes apart.
  [[nodiscard]] std::pair<Weight, std::uint64_t> weight_at(const Cell& cell, const LatticePoint& w,
                                                           bool is_ray) const;
  [[nodiscard]] Integral lattice_sum(const Cell& cell) const;
  [[nodiscard]] Piece piece_of(const LatticePoint& offset, const std::vector<LatticePoint>& basis,
                               std::size_t rays) const;

  const Chart& chart_;
  Indices variables_;
  const Int& p_;
  Budget& budget_;
  /// For each divisor, its terms in those variables, and each of them mod p.
  std::vector<Support> supports_;
  std::vector<std::vector<MPoly>> residues_;
  Integral closed_;
  std::vector<Cell> bad_cells_;
};

}  // namespace igusa::detail
