// The choice of a move in any number of variables.
#pragma once

#include <optional>

#include "multivariate/charts/integrator.hpp"

namespace igusa::detail {

struct Centre;

/// What is done at a point that is bad mod p, if no symmetry or Newton polyhedron settles it.
enum class Plan {
  /// Zoom. That ends if the divisors cross normally over Q.
  zoom,
  /// Blow up the whole chart along its Newton fan, then zoom. That ends for non-degenerate f.
  fan_then_zoom,
  /// Find a centre that is bad over Q, and blow up: where it meets the other divisors,
  common_centre,
  /// all along it,
  largest_centre,
  /// or at the residue point, in the centre's coordinates.
  point_on_centre,
};

class Strategy {
 public:
  /// It gives up after `steps`. Tests leave out the method for curves, to check it.
  Strategy(Plan plan, double steps, bool knows_curves, Integrator& integrator, const Int& p,
           Budget& budget);

  /// Throws Stuck, LimitError or Cancelled.
  Integral integrate(Chart chart);

  /// Of the charts that were bad throughout, the last.
  [[nodiscard]] const std::optional<Chart>& last_bad_chart() const noexcept { return last_bad_; }

 private:
  Move charged_move(const Chart& chart);
  Move move(const Chart& chart);
  Move product(std::vector<Piece> parts);
  std::optional<Move> cheap_reduction(const Chart& chart, const std::optional<Exponents>& weights);
  std::optional<Move> costly_reduction(const Chart& chart, const std::optional<Exponents>& weights);
  std::optional<Move> closed_fan(const Chart& chart, const Indices& variables);
  Move at_bad_points(const Chart& chart);
  Move blow_up(Centre centre);
  Move zoom(const Chart& chart, bool in_fewest_variables);

  Plan plan_;
  double steps_left_;
  double most_steps_a_move_;
  bool knows_curves_;
  Integrator& integrator_;
  const Int& p_;
  Budget& budget_;
  std::optional<Chart> last_bad_;
};

}  // namespace igusa::detail
