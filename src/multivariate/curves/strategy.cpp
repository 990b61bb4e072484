#include "multivariate/curves/strategy.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "multivariate/algebra/residues.hpp"
#include "multivariate/charts/coordinates.hpp"
#include "multivariate/charts/crossings.hpp"
#include "multivariate/charts/newton.hpp"
#include "multivariate/curves/bad_points.hpp"
#include "multivariate/curves/marks.hpp"
#include "multivariate/curves/special_points.hpp"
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

class CurveMove {
 public:
  CurveMove(const Chart& chart, const Int& p, Budget& budget)
      : chart_(chart), p_(p), budget_(budget), found_(crossings(chart, p, budget)) {}

  Move make() && {
    move_.closed = std::move(found_.good);
    if (found_.bad.empty()) return std::move(move_);
    graphs_ = double_graphs(chart_, p_, budget_);
    for (ResiduePoint& point : points_off(graphs_, found_, p_, budget_)) classes_[std::move(point)];
    find_marks();
    for (std::size_t k = 0; k < graphs_.size(); ++k) zoom_strip(k);
    for (auto& [point, marks] : classes_) {
      if (marks.size() == 1) {
        blow_up(point, marks[0]);
      } else {
        zoom_point(point, std::move(marks));
      }
    }
    return std::move(move_);
  }

 private:
  void find_marks() {
    if (chart_.marks && !chart_.marks->axis) return sort_into_classes(chart_.marks->listed);
    std::set<std::size_t> involved;
    for (const BadPoints& bad : found_.bad)
      involved.insert(bad.divisors.begin(), bad.divisors.end());
    std::vector<MPoly> divisors;
    divisors.reserve(involved.size());
    for (const std::size_t k : involved) divisors.push_back(chart_.divisors[k].g);
    const auto on_axis = [&](std::size_t axis) {
      return marks_on_axis(divisors, axis, chart_.field, p_, budget_.options());
    };
    if (chart_.marks) return sort_into_classes(on_axis(*chart_.marks->axis));

    // At a prime of good reduction the marks on the axes are often all that is bad. Any others
    // can wait until they show, since only a class without a mark must be known to have none.
    if (graphs_.empty() && std::ranges::all_of(classes_, [](const auto& entry) {
          return entry.first[0].is_zero() || entry.first[1].is_zero();
        })) {
      sort_into_classes(on_axis(0));
      std::vector<Mark> others = on_axis(1);
      std::erase_if(others, [](const Mark& mark) { return mark.point[0].is_zero(); });
      sort_into_classes(others);
      knows_all_marks_ =
          std::ranges::any_of(classes_, [](const auto& entry) { return entry.second.size() != 1; });
      if (!knows_all_marks_) return;
      for (auto& entry : classes_) entry.second.clear();
    }
    sort_into_classes(all_marks(std::move(divisors), chart_.field, p_, budget_.options()));
  }

  void sort_into_classes(const std::vector<Mark>& marks) {
    for (const Mark& mark : marks) {
      const ResiduePoint point{approximation(mark.point[0], 1, mark.field, p_),
                               approximation(mark.point[1], 1, mark.field, p_)};
      if (bad_points_at(point, found_, p_) != nullptr) classes_[point].push_back(mark);
    }
  }

  void add_zoom(Chart chart, const Indices& variables, std::vector<Mark> marks) {
    for (const std::size_t i : variables) chart.small[i] = true;
    move_.pieces.push_back(zoomed(std::move(chart), variables, p_, budget_));
    move_.pieces.back().chart.marks = std::make_shared<Marks>(Marks{std::move(marks)});
  }

  /// The points of a graph that lie on no earlier one, and whose classes hold no mark.
  void zoom_strip(std::size_t k) {
    const auto& [solved, equation] = graphs_[k];
    Chart strip{.small = chart_.small,
                .divisors = chart_.divisors,
                .units = chart_.units,
                .field = chart_.field};
    for (std::size_t earlier = 0; earlier < k; ++earlier)
      strip.units.push_back(graphs_[earlier].equation);
    for (const auto& [point, marks] : classes_) {
      if (marks.empty() || !value_mod(equation, point, p_).is_zero()) continue;
      strip.units.push_back(MPoly::variable(2, 1 - solved) - MPoly(2, point[1 - solved]));
    }
    strip.units.push_back(equation.coefficient_of(solved, 1));
    straighten(strip, solved, equation, p_, budget_);
    add_zoom(std::move(strip), {solved}, {});
  }

  /// The divisors through a bad point, over the whole plane.
  [[nodiscard]] Chart chart_at(const ResiduePoint& point) const {
    Chart near{.small = {false, false}, .field = chart_.field};
    for (const std::size_t k : bad_points_at(point, found_, p_)->divisors)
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
    add_zoom(std::move(near), {0, 1}, std::move(marks));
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
      Move fan = NewtonMove(near, {0, 1}, p_, budget_).move();
      move_.closed += fan.closed;
      std::ranges::move(fan.pieces, std::back_inserter(move_.pieces));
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
  Crossings found_;
  std::vector<Solved> graphs_;
  /// The bad points off the graphs, and those with marks, each with the marks in its class.
  std::map<ResiduePoint, std::vector<Mark>> classes_;
  bool knows_all_marks_ = true;
  Move move_;
};

}  // namespace

Move curve_move(const Chart& chart, const Int& p, Budget& budget) {
  return CurveMove(chart, p, budget).make();
}

}  // namespace igusa::detail
