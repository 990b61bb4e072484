#include "multivariate/search/portfolio.hpp"

#include <numeric>

#include "igusa/errors.hpp"
#include "multivariate/charts/coordinates.hpp"
#include "multivariate/charts/crossings.hpp"
#include "multivariate/charts/integrator.hpp"
#include "multivariate/charts/newton.hpp"
#include "multivariate/curves/strategy.hpp"
#include "multivariate/resolution/blow_ups.hpp"

namespace igusa::detail {

Integral zeta_integral(const MPolyProduct& f, const std::vector<std::string>& variables,
                       const Int& p, bool at_origin, Budget& budget) {
  if (f.constant.is_zero()) return {};
  const std::size_t n = std::max<std::size_t>(variables.size(), 2);
  Indices all(variables.size());
  std::iota(all.begin(), all.end(), 0);
  Chart root{.small = std::vector<bool>(variables.size(), at_origin)};
  root.small.resize(n);
  root.divisors.push_back({MPoly(n, f.constant), {1, 0}});
  for (const auto& [part, exponent] : coprime_parts(f.powers, budget.options())) {
    root.divisors.push_back({part.renamed(all, n), {exponent, 0}});
  }
  std::size_t moves = 0;
  try {
    return Integrator(p, budget).integrate(root, [&](const Chart& chart) {
      if (n == 2) return curve_move(chart, p, budget);
      if (moves++ == 0) return NewtonMove(chart, all, p, budget).move();
      if (moves > 2000) throw Stuck();
      if (!chart.bad_throughout) return count_move(chart, crossings(chart, p, budget), p, budget);
      return Move{.pieces = {zoomed(chart, chart.small_variables(), p, budget)}};
    });
  } catch (const Stuck&) {
    throw LimitError("no centre was found for Z(t)", Setting::search_effort);
  }
}

}  // namespace igusa::detail
