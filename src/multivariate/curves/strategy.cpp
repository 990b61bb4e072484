#include "multivariate/curves/strategy.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "multivariate/algebra/residues.hpp"
#include "multivariate/charts/coordinates.hpp"
#include "multivariate/charts/integrator.hpp"
#include "multivariate/charts/newton.hpp"
#include "multivariate/curves/marks.hpp"
#include "multivariate/curves/special_points.hpp"
#include "multivariate/curves/strips.hpp"
#include "multivariate/curves/survey.hpp"
#include "multivariate/points/attempt.hpp"
#include "multivariate/tuning.hpp"

namespace igusa::detail {
namespace {

/// Whether the Newton polygon of a tidy divisor reaches far along the axes.
bool has_long_polygon(const Chart::Divisor& divisor) {
  if (as_coordinate(divisor.g)) return false;
  return order_at_origin(divisor.g.coefficient_of(0, 0)) +
             order_at_origin(divisor.g.coefficient_of(1, 0)) >=
         long_newton_polygon;
}

/// A move to the same chart with irreducible divisors, if it has others. Their crossings are then
/// no longer marks.
std::optional<Move> factoring_move(const Chart& chart) {
  if (chart.field) return std::nullopt;
  Chart split{.small = chart.small, .units = chart.units};
  for (const Chart::Divisor& divisor : chart.divisors) {
    if (divisor.g.total_degree() > most_factored_curve_degree) {
      split.divisors.push_back(divisor);
      continue;
    }
    for (MPolyPower& part : factor(divisor.g).powers)
      split.divisors.push_back({std::move(part.base), divisor.weight});
  }
  if (split.divisors.size() == chart.divisors.size()) return std::nullopt;
  return Move{{}, {{Integral(1), std::move(split)}}};
}

class CurveMove {
 public:
  CurveMove(const Chart& chart, const Int& p, Budget& budget)
      : chart_(chart),
        p_(p),
        budget_(budget),
        survey_(chart, p, budget),
        run_(chart.marks ? chart.marks->strips : 0) {}

  Move make() && {
    if (!survey_.has_bad_point()) return {survey_.good()};
    graphs_ = double_graphs(chart_, survey_.residues(), run_, p_, budget_);
    points_ = survey_.bad_points_off(graphs_, budget_);
    if (!chart_.marks) return move_with_unknown_marks();
    if (!chart_.marks->axis) return move_for(classes_of(chart_.marks->listed));
    return move_for(classes_of(
        marks_on_axis(bad_divisors(), *chart_.marks->axis, chart_.field, p_, budget_.options())));
  }

 private:
  /// The bad points off the graphs, and those with marks, each with the marks in its class.
  using Classes = std::map<ResiduePoint, std::vector<Mark>>;

  [[nodiscard]] std::vector<MPoly> bad_divisors() const {
    std::vector<MPoly> divisors;
    for (const std::size_t k : survey_.bad_divisors()) divisors.push_back(chart_.divisors[k].g);
    return divisors;
  }

  [[nodiscard]] Classes classes_of(const std::vector<Mark>& marks) const {
    Classes classes;
    for (const ResiduePoint& point : points_) classes[point];
    for (const Mark& mark : marks) {
      const ResiduePoint point{approximation(mark.point[0], 1, mark.field, p_),
                               approximation(mark.point[1], 1, mark.field, p_)};
      if (survey_.divisors_at(point) != nullptr) classes[point].push_back(mark);
    }
    return classes;
  }

  /// Those with the marks on the axes alone, which need no elimination.
  [[nodiscard]] Classes classes_by_axes(const std::vector<MPoly>& divisors) const {
    std::vector<Mark> marks = marks_on_axis(divisors, 0, chart_.field, p_, budget_.options());
    for (Mark& mark : marks_on_axis(divisors, 1, chart_.field, p_, budget_.options())) {
      if (!mark.point[0].is_zero()) marks.push_back(std::move(mark));
    }
    return classes_of(marks);
  }

  Move move_with_unknown_marks() {
    std::vector<MPoly> divisors = bad_divisors();
    // At a prime of good reduction the marks on the axes are often all that is bad. Any others
    // can wait until they show, since only a class without a mark must be known to have none.
    const auto is_on_axis = [](const ResiduePoint& a) { return a[0].is_zero() || a[1].is_zero(); };
    if (graphs_.empty() && std::ranges::all_of(points_, is_on_axis)) {
      Classes classes = classes_by_axes(divisors);
      if (std::ranges::all_of(classes, [](const auto& one) { return one.second.size() == 1; })) {
        knows_all_marks_ = false;
        return move_for(std::move(classes));
      }
    }
    if (const double steps = elimination_steps(divisors); steps >= costly_elimination_steps) {
      if (std::optional<Move> split = factoring_move(chart_)) return std::move(*split);
      const double most = static_cast<double>(budget_.limits().work) * elimination_share;
      if (std::optional<Integral> all = finished(move_for(classes_by_axes(divisors)),
                                                 std::min(steps * share_for_guessed_marks, most))) {
        return {std::move(*all)};
      }
    }
    return move_for(
        classes_of(all_marks(std::move(divisors), chart_.field, p_, budget_.options())));
  }

  /// The value of a move that may have missed a mark, if its charts end within so many steps. A
  /// missed mark makes nothing wrong: it is only zoomed for ever.
  std::optional<Integral> finished(Move move, double steps) {
    return attempted(budget_, steps, [&](Budget& allowed) -> std::optional<Integral> {
      Integrator integrator(p_, allowed);
      const auto strategy = [&](const Chart& chart) { return curve_move(chart, p_, allowed); };
      try {
        for (Piece& piece : move.pieces)
          move.closed += piece.factor * integrator.integrate(std::move(piece.chart), strategy);
      } catch (const Stuck&) {
        return std::nullopt;
      }
      return std::move(move.closed);
    });
  }

  Move move_for(Classes classes) {
    move_ = {survey_.good()};
    for (std::size_t k = 0; k < graphs_.size(); ++k) {
      zoom_strip(strip_of(k, classes), graphs_[k], survey_.residues(), run_, p_, budget_, move_);
    }
    for (auto& [point, marks] : classes) {
      if (marks.size() == 1) {
        blow_up(point, marks[0]);
      } else {
        zoom_point(point, std::move(marks));
      }
    }
    return std::move(move_);
  }

  /// The chart without the points of a graph that lie on an earlier one, or whose classes hold a
  /// mark.
  [[nodiscard]] Chart strip_of(std::size_t k, const Classes& classes) const {
    const auto& [solved, equation] = graphs_[k];
    Chart strip{.small = chart_.small,
                .divisors = chart_.divisors,
                .units = chart_.units,
                .field = chart_.field};
    for (std::size_t earlier = 0; earlier < k; ++earlier)
      strip.units.push_back(graphs_[earlier].equation);
    for (const auto& [point, marks] : classes) {
      if (marks.empty() || !value_mod(equation, point, p_).is_zero()) continue;
      strip.units.push_back(MPoly::variable(2, 1 - solved) - MPoly(2, point[1 - solved]));
    }
    return strip;
  }

  /// The divisors through a bad point, over the whole plane.
  [[nodiscard]] Chart chart_at(const ResiduePoint& point) const {
    Chart near{.small = {false, false}, .field = chart_.field};
    for (const std::size_t k : *survey_.divisors_at(point))
      near.divisors.push_back(chart_.divisors[k]);
    return near;
  }

  void zoom_point(const ResiduePoint& point, std::vector<Mark> marks) {
    Chart near = chart_at(point);
    for (std::size_t i = 0; i < 2; ++i) {
      const Int centre = least_absolute(point[i], p_);
      straighten(near, i, MPoly::variable(2, i) - MPoly(2, centre), p_, budget_);
      for (Mark& mark : marks) {
        const Algebraic offset = mark.point[i] - Algebraic(centre);
        mark.point[i] = Algebraic(offset.numerator(), offset.denominator() * p_);
      }
    }
    near.small = {true, true};
    move_.pieces.push_back(zoomed(std::move(near), {0, 1}, p_, budget_));
    move_.pieces.back().chart.marks = std::make_shared<Marks>(Marks{std::move(marks)});
  }

  void blow_up(const ResiduePoint& point, const Mark& mark) {
    Chart near = chart_at(point);
    near.small = {true, true};
    near.field = mark.field;
    for (auto& [g, weight, shift] : near.divisors) {
      g = centred(mark.inclusion(g), number_field(mark.field), mark.point[0], mark.point[1],
                  budget_.options());
      shift = valuation(g, mark.field, p_);
    }
    // A translation keeps each divisor's valuation, so there is no factor to take out.
    tidy(near, p_);
    if (std::ranges::any_of(near.divisors, has_long_polygon)) {
      move_ += NewtonMove(near, {0, 1}, p_, budget_).move();
      return;
    }
    // v(y) >= v(x) is the chart (x, x y), and v(x) > v(y) is the chart (x y, y) with x small.
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Chart above{.small = {true, axis == 1}, .field = near.field};
      Weight exceptional{0, 1};
      for (const auto& [g, weight, shift] : near.divisors) {
        exceptional = exceptional + weight * order_at_origin(g);
        above.divisors.push_back({strict_transform(g, axis), weight, shift});
      }
      above.divisors.push_back({above.over_field(MPoly::variable(2, axis)), exceptional});
      if (knows_all_marks_) above.marks = std::make_shared<Marks>(Marks{.axis = axis});
      move_.pieces.push_back({Integral(1), std::move(above)});
    }
  }

  const Chart& chart_;
  const Int& p_;
  Budget& budget_;
  ResidueSurvey survey_;
  std::uint64_t run_;
  std::vector<Solved> graphs_;
  /// The bad points off the graphs.
  std::vector<ResiduePoint> points_;
  bool knows_all_marks_ = true;
  Move move_;
};

}  // namespace

Move curve_move(const Chart& chart, const Int& p, Budget& budget) {
  return CurveMove(chart, p, budget).make();
}

}  // namespace igusa::detail
