// A term's valuation is a linear form at (w, 1), so the cells are slices of the cones of a fan.
// Each cone is triangulated, its simplices are made disjoint by opening facets, and the faces on
// which further terms are least are left out. The time is about the number of simplices and
// offsets.
#include "multivariate/polyhedra/cells.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "multivariate/polyhedra/fan.hpp"

namespace igusa::detail {
namespace {

/// The combinations of independent rays in which the `strict` ones have a positive coefficient.
struct HalfOpenCone {
  IndexSet rays;
  IndexSet strict;
};

class CellCutter {
 public:
  CellCutter(const std::vector<IntVectors>& lists, std::size_t n, Ledger& ledger)
      : n_(n), ledger_(ledger), fan_(lists, n + 1, ledger), vertices_(fan_.using_coordinate(n)) {}

  [[nodiscard]] const Fan& fan() const { return fan_; }
  [[nodiscard]] const IndexSet& vertices() const { return vertices_; }

  /// The lattice points of the cone's slice at which no further term is least.
  std::vector<LatticeCone> cones_of(const IndexSet& cone) {
    const std::vector<IndexSet> excluded = facets_of(cone, fan_.form_walls(), ledger_);
    const std::vector<IndexSet> simplices = triangulation(cone, fan_.walls(), ledger_);
    const IntVectors generators = selected(fan_.rays(), cone.members());
    std::map<IndexSet, std::vector<LatticePoint>> offsets_by_rays;
    for (const IndexSet& simplex : simplices) {
      HalfOpenCone whole{simplex, IndexSet(fan_.rays().size())};
      if (simplices.size() > 1) open_facets(whole, generators);
      for (const HalfOpenCone& piece : outside(std::move(whole), excluded)) {
        add_offsets(piece, offsets_by_rays[piece.rays - vertices_]);
      }
    }
    std::vector<LatticeCone> result;
    for (auto& [rays, offsets] : offsets_by_rays) {
      if (offsets.empty()) continue;
      ledger_.keep(static_cast<double>(rays.size() + 1), n_);
      result.push_back({std::move(offsets), {}});
      for (const std::size_t r : rays.members()) {
        result.back().rays.push_back(sliced(fan_.rays()[r]));
      }
    }
    return result;
  }

 private:
  [[nodiscard]] LatticePoint sliced(const IntVector& x) const {
    LatticePoint w(n_);
    for (std::size_t i = 0; i < n_; ++i) w[i] = narrowed(x[i]);
    return w;
  }

  void open_facets(HalfOpenCone& simplex, const IntVectors& generators) {
    ledger_.spend(n_ * n_, n_);
    const std::vector<std::size_t> rays = simplex.rays.members();
    const std::vector<bool> open = AxisFrame(selected(fan_.rays(), rays)).open_facets(generators);
    for (std::size_t i = 0; i < rays.size(); ++i) {
      if (open[i]) simplex.strict.insert(rays[i]);
    }
  }

  /// A point is outside a face if it uses a ray off that face. Pieces go by the first such ray.
  std::vector<HalfOpenCone> outside(HalfOpenCone whole, const std::vector<IndexSet>& faces) {
    std::vector<HalfOpenCone> pieces;
    std::vector<HalfOpenCone> pending{std::move(whole)};
    while (!pending.empty()) {
      HalfOpenCone piece = std::move(pending.back());
      pending.pop_back();
      ledger_.spend(faces.size() + 1, 16);
      const IndexSet vertices = piece.rays & vertices_;
      if (vertices.empty()) continue;
      const IndexSet* largest = nullptr;
      for (const IndexSet& face : faces) {
        if (!face.includes(piece.strict) || face.shared_with(vertices) == 0) continue;
        if (largest == nullptr || face.shared_with(piece.rays) > largest->shared_with(piece.rays)) {
          largest = &face;
        }
      }
      if (largest == nullptr) {
        ledger_.require_room(static_cast<double>(pieces.size()), 2 * vertices.words());
        pieces.push_back(std::move(piece));
        continue;
      }
      for (const std::size_t ray : (piece.rays - *largest).members()) {
        pending.push_back(piece);
        pending.back().strict.insert(ray);
        piece.rays.erase(ray);
      }
    }
    return pieces;
  }

  /// The slice is a simplex plus a cone. Its axes are the rays, then the edges from one vertex v to
  /// the others, then v itself, whose coordinate is fixed by the slice.
  void add_offsets(const HalfOpenCone& piece, std::vector<LatticePoint>& offsets) {
    std::vector<std::size_t> order = (piece.rays - vertices_).members();
    const std::size_t rays = order.size();
    const std::vector<std::size_t> vertices = (piece.rays & vertices_).members();
    order.insert(order.end(), vertices.rbegin(), vertices.rend());
    const std::size_t last = order.size() - 1;
    const auto level = [&](std::size_t i) -> const Int& { return fan_.rays()[order[i]][n_]; };
    const auto least = [&](std::size_t i) { return Int(piece.strict.contains(order[i]) ? 1 : 0); };

    IntVectors axes = selected(fan_.rays(), order);
    for (std::size_t i = rays; i < last; ++i) {
      axes[i] = cross_difference(level(last), axes[i], level(i), axes[last]);
    }
    ledger_.spend(n_ * order.size(), order.size() + 4);
    const LatticeWalk walk(std::move(axes));
    if (walk.density(last) != level(last)) return;

    // Each point of the simplex's shadow has a whole parallelepiped of offsets over it.
    double log_count = 0;
    for (std::size_t i = 0; i < last; ++i) {
      log_count += log2(walk.density(i));
      if (i >= rays) log_count -= log2(level(i) * level(last) * Int(i - rays + 1));
    }
    ledger_.require_room(std::exp2(log_count), n_);

    const Int top = walk.index() / level(last);
    const auto range = [&](std::size_t i, const IntVector& c) -> std::pair<Int, Int> {
      if (i == last) return {top, top};
      if (i < rays) return {least(i), least(i) + walk.index() - 1};
      ledger_.spend(order.size(), 4);
      Int left = top - least(last);
      for (std::size_t j = i + 1; j < last; ++j) left -= level(j) * c[j];
      return {least(i), left / level(i)};
    };
    walk.for_each(range, [&](const IntVector& c) {
      ledger_.spend(order.size(), n_);
      ledger_.keep(1, n_);
      offsets.push_back(sliced(walk.point(c)));
    });
  }

  std::size_t n_;
  Ledger& ledger_;
  Fan fan_;
  /// The rays that meet the slice.
  IndexSet vertices_;
};

}  // namespace

std::vector<Cell> newton_cells(const std::vector<Support>& supports, std::size_t n,
                               Budget& budget) {
  std::vector<IntVectors> lists;
  for (const Support& support : supports) {
    IntVectors& forms = lists.emplace_back();
    for (const LiftedTerm& term : support) {
      forms.emplace_back(term.exponents.begin(), term.exponents.end()).emplace_back(term.height);
    }
  }
  Ledger ledger(budget);
  CellCutter cutter(lists, n, ledger);
  std::vector<Cell> cells;
  for (const IndexSet& cone : cutter.fan().widest_cones({cutter.vertices()}, ledger)) {
    Cell cell{{}, cutter.cones_of(cone)};
    if (cell.cones.empty()) continue;
    for (std::size_t j = 0; j < lists.size(); ++j) {
      ledger.spend(lists[j].size(), cone.words());
      cell.faces.push_back(cutter.fan().least_forms(j, cone));
      ledger.keep(1, cell.faces.back().size());
    }
    cells.push_back(std::move(cell));
  }
  return cells;
}

}  // namespace igusa::detail
