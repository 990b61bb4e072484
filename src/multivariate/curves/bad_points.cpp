#include "multivariate/curves/bad_points.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "multivariate/algebra/residues.hpp"
#include "multivariate/algebra/substitution.hpp"
#include "multivariate/tuning.hpp"

namespace igusa::detail {
namespace {

constexpr std::string_view bad_residues = "the charts at the curve's bad points mod p";

Int unit_inverse(const Int& a, const Int& p) {
  Int inverse;
  fmpz_invmod(inverse.raw(), a.raw(), p.raw());
  return inverse;
}

/// An irreducible h as a graph. A line is solved for the variable that is cheaper to replace.
std::optional<Solved> as_graph(const MPoly& h, const Chart& chart, const Int& p) {
  const auto highest = [&](std::size_t i) {
    std::uint64_t degree = 0;
    for (const Chart::Divisor& divisor : chart.divisors)
      degree = std::max(degree, divisor.g.degree(i));
    return degree;
  };
  if (h.degree(0) != 1 && h.degree(1) != 1) return std::nullopt;
  const std::size_t i = h.degree(1) == 1 && (h.degree(0) != 1 || highest(1) <= highest(0)) ? 1 : 0;
  const Int scale = unit_inverse(h.coefficient_of(i, 1).coefficient(0), p);
  return Solved{
      i, h.transformed([&](Int& c, const Exponents&) { c = least_absolute(c * scale % p, p); })};
}

void add_points(const Patch& patch, const Int& p, Budget& budget,
                std::vector<ResiduePoint>& points) {
  // A patch has a free variable here only if p is small, or its units leave few points.
  ResiduePoint ends{p, p};
  for (const Solved& solved : patch.solved) ends[solved.variable] = 1;
  budget.spend(steps_per_curve_chart * std::exp2(log2(ends[0] * ends[1])), bad_residues);
  for (Int x = 0; x < ends[0]; x += 1) {
    for (Int y = 0; y < ends[1]; y += 1) {
      const ResiduePoint free{x, y};
      const auto vanishes = [&](const MPoly& h) { return value_mod(h, free, p).is_zero(); };
      if (std::ranges::any_of(patch.nonzero, vanishes)) continue;
      ResiduePoint& point = points.emplace_back(free);
      for (const auto& [i, h] : patch.solved) {
        point[i] =
            -value_mod(h, free, p) * unit_inverse(value_mod(h.derivative(i), free, p), p) % p;
      }
    }
  }
}

}  // namespace

std::vector<Solved> double_graphs(const Chart& chart, const Int& p, Budget& budget) {
  if (chart.small[0] && chart.small[1]) return {};
  std::vector<MPoly> residues;
  for (const Chart::Divisor& divisor : chart.divisors)
    residues.push_back(residue(divisor.g, chart.field, p));
  if (chart.small[0] || chart.small[1]) {
    const std::size_t i = chart.small[0] ? 0 : 1;
    std::uint64_t order = 0;
    for (const MPoly& g : residues) {
      if (g.coefficient_of(i, 0).is_zero()) order += g.coefficient_of(i, 1).is_zero() ? 2U : 1U;
    }
    if (order < 2) return {};
    return {{i, MPoly::variable(2, i)}};
  }
  MPoly whole(2, 1);
  for (const MPoly& g : residues) whole = product(whole, g, budget.limits()) % p;
  std::vector<Solved> graphs;
  for (const auto& [part, multiplicity] : squarefree_parts_mod(whole, p)) {
    if (multiplicity == 1) continue;
    for (const MPolyPower& component : factor_mod(part, p)) {
      if (std::optional<Solved> graph = as_graph(component.base, chart, p)) {
        graphs.push_back(std::move(*graph));
      } else {
        // Each of its points will need a chart, so a large p is refused before they are listed.
        const Int points = count_points({2, {component.base}, chart.units}, p, budget);
        budget.spend(steps_per_curve_chart * std::exp2(log2(points)), bad_residues);
      }
    }
  }
  return graphs;
}

std::vector<ResiduePoint> points_off(const std::vector<Solved>& graphs, const Crossings& found,
                                     const Int& p, Budget& budget) {
  std::vector<ResiduePoint> points;
  for (const BadPoints& bad : found.bad) {
    Locus rest = bad.locus;
    for (const Solved& graph : graphs) rest.nonzero.push_back(graph.equation);
    for (const Patch& patch : patches(rest, p, budget)) add_points(patch, p, budget, points);
  }
  return points;
}

const BadPoints* bad_points_at(const ResiduePoint& point, const Crossings& found, const Int& p) {
  const auto vanishes = [&](const MPoly& h) { return value_mod(h, point, p).is_zero(); };
  const auto holder = std::ranges::find_if(found.bad, [&](const BadPoints& bad) {
    return std::ranges::all_of(bad.locus.zero, vanishes) &&
           std::ranges::none_of(bad.locus.nonzero, vanishes);
  });
  return holder == found.bad.end() ? nullptr : &*holder;
}

}  // namespace igusa::detail
