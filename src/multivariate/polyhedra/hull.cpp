#include "multivariate/polyhedra/hull.hpp"

#include <algorithm>
#include <utility>

namespace igusa::detail {
namespace {

/// Motzkin's double description: the whole space is cut by one half-space after another. What is
/// left is the span of some lines plus the cone on some rays.
class DoubleDescription {
 public:
  DoubleDescription(std::size_t dimension, Ledger& ledger)
      : dimension_(dimension), ledger_(ledger) {
    ledger_.require_room(static_cast<double>(dimension), dimension);
    for (std::size_t i = 0; i < dimension; ++i) lines_.push_back(unit_vector(dimension, i));
  }

  void cut(const IntVector& a) {
    ledger_.spend(rays_.size() + lines_.size(), dimension_);
    bool cuts_a_ray = false;
    for (Ray& ray : rays_) {
      ray.value = dot(a, ray.vector);
      cuts_a_ray = cuts_a_ray || ray.value.sign() < 0;
    }
    const auto line = std::ranges::find_if(lines_, [&](auto& l) { return !dot(a, l).is_zero(); });
    if (line == lines_.end() && !cuts_a_ray) return;
    for (Ray& ray : rays_) ray.tight.widen(cuts_ + 1);
    if (line == lines_.end()) {
      cut_rays();
    } else {
      IntVector halved = std::move(*line);
      lines_.erase(line);
      cut_line(a, std::move(halved));
    }
    ++cuts_;
  }

  IntVectors rays() && {
    IntVectors result;
    result.reserve(rays_.size());
    for (Ray& ray : rays_) result.push_back(std::move(ray.vector));
    return result;
  }

 private:
  struct Ray {
    IntVector vector;
    /// The cuts that it lies on. Inequalities that cut nothing off are not counted.
    IndexSet tight;
    Int value = {};
  };

  /// Half of the line stays, and all else slides along it into the hyperplane.
  void cut_line(const IntVector& a, IntVector line) {
    if (dot(a, line).sign() < 0) std::ranges::for_each(line, &Int::negate);
    const Int slope = dot(a, line);
    const auto slide = [&](IntVector& v, const Int& value) {
      if (!value.is_zero()) v = primitive(cross_difference(slope, v, value, line));
    };
    for (IntVector& other : lines_) slide(other, dot(a, other));
    for (Ray& ray : rays_) {
      slide(ray.vector, ray.value);
      ray.tight.insert(cuts_);
    }
    IndexSet tight = IndexSet::all(cuts_);
    tight.widen(cuts_ + 1);
    rays_.push_back({std::move(line), std::move(tight)});
  }

  /// Each two-dimensional face that crosses the hyperplane gives a new ray.
  void cut_rays() {
    const std::size_t words = rays_[0].tight.words();
    std::vector<Ray> crossings;
    for (const Ray& below : rays_) {
      if (below.value.sign() >= 0) continue;
      ledger_.spend(rays_.size(), words);
      for (const Ray& above : rays_) {
        if (above.value.sign() <= 0 || !are_adjacent(above, below)) continue;
        crossings.push_back(
            {primitive(cross_difference(above.value, below.vector, below.value, above.vector)),
             above.tight & below.tight});
      }
      ledger_.require_room(static_cast<double>(rays_.size() + crossings.size()),
                           dimension_ + words);
    }
    std::erase_if(rays_, [](const Ray& ray) { return ray.value.sign() < 0; });
    for (Ray& ray : crossings) rays_.push_back(std::move(ray));
    for (Ray& ray : rays_) {
      if (ray.value.is_zero()) ray.tight.insert(cuts_);
    }
  }

  bool are_adjacent(const Ray& a, const Ray& b) {
    if (a.tight.shared_with(b.tight) + lines_.size() + 2 < dimension_) return false;
    const IndexSet shared = a.tight & b.tight;
    ledger_.spend(rays_.size());
    return std::ranges::none_of(rays_, [&](const Ray& other) {
      return &other != &a && &other != &b && other.tight.includes(shared);
    });
  }

  std::size_t dimension_;
  Ledger& ledger_;
  IntVectors lines_;
  std::vector<Ray> rays_;
  std::size_t cuts_ = 0;
};

}  // namespace

IntVectors extreme_rays(const IntVectors& inequalities, Ledger& ledger) {
  DoubleDescription cone(inequalities[0].size(), ledger);
  for (const IntVector& a : inequalities) cone.cut(a);
  return std::move(cone).rays();
}

IndexSet orthogonal_to(const IntVector& a, const IntVectors& vectors) {
  IndexSet result(vectors.size());
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    if (dot(a, vectors[i]).is_zero()) result.insert(i);
  }
  return result;
}

std::vector<IndexSet> facets_of(const IndexSet& face, const std::vector<IndexSet>& walls,
                                Ledger& ledger) {
  std::vector<IndexSet> facets;
  for (const IndexSet& wall : walls) {
    if (wall.includes(face)) continue;
    IndexSet part = face & wall;
    if (std::ranges::any_of(facets, [&](auto& facet) { return facet.includes(part); })) continue;
    std::erase_if(facets, [&](const IndexSet& facet) { return part.includes(facet); });
    facets.push_back(std::move(part));
  }
  ledger.spend(walls.size(), facets.size() + face.words());
  return facets;
}

// A face is the union of the pyramids from its first generator over the facets that miss it.
std::vector<IndexSet> triangulation(const IndexSet& face, const std::vector<IndexSet>& walls,
                                    Ledger& ledger) {
  struct Pyramid {
    std::vector<std::size_t> apexes;
    IndexSet base;
    std::vector<IndexSet> facets;
  };
  std::vector<IndexSet> simplices;
  std::vector<Pyramid> pending{{{}, face, facets_of(face, walls, ledger)}};
  while (!pending.empty()) {
    Pyramid pyramid = std::move(pending.back());
    pending.pop_back();
    const std::size_t size = pyramid.base.size();
    if (std::ranges::all_of(pyramid.facets, [&](auto& f) { return f.size() + 1 == size; })) {
      for (const std::size_t apex : pyramid.apexes) pyramid.base.insert(apex);
      ledger.require_room(static_cast<double>(simplices.size()), face.words());
      simplices.push_back(std::move(pyramid.base));
      continue;
    }
    pyramid.apexes.push_back(pyramid.base.members()[0]);
    for (const IndexSet& facet : pyramid.facets) {
      if (facet.contains(pyramid.apexes.back())) continue;
      pending.push_back({pyramid.apexes, facet, facets_of(facet, pyramid.facets, ledger)});
    }
  }
  return simplices;
}

}  // namespace igusa::detail
