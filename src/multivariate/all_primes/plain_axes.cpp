#include "multivariate/all_primes/plain_axes.hpp"

#include <algorithm>
#include <utility>

namespace igusa::detail {
namespace {

/// A form is fixed by its values up to a constant, which this removes.
IntVectors anchored(IntVectors forms) {
  for (IntVector& form : forms) add_multiple(form, -form[0], IntVector(form.size(), 1));
  return forms;
}

Int degree_along(const IntVectors& axes) {
  Int degree;
  for (const IntVector& point : transposed(axes)) degree = std::max(degree, entry_sum(point));
  return degree;
}

/// The narrowest independent ones among forms that span, in their order.
IntVectors narrowest(const IntVectors& forms) {
  std::vector<std::size_t> order(forms.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return std::ranges::max(forms[i]); });
  std::vector<std::size_t> chosen = independent(anchored(selected(forms, order)));
  for (std::size_t& i : chosen) i = order[i];
  std::ranges::sort(chosen);
  return selected(forms, chosen);
}

}  // namespace

PlainAxes plain_axes(const MPoly& g, const Polytope& polytope, Ledger& ledger) {
  IntVectors basis = transposed(polytope.points());
  basis.pop_back();
  ledger.spend(g.size() * basis.size(), 16 * g.variables());
  const Int index = lattice_index(basis);

  PlainAxes best;
  bool is_own = true;
  // The last of the three is always a basis.
  for (IntVectors forms :
       {transposed(exponent_vectors(g)), polytope.facet_distances(ledger), reduced_basis(basis)}) {
    for (IntVector& form : forms) {
      form = from_zero(std::move(form));
      if (std::ranges::max(form) == 1) best.linear.push_back(form);
    }
    IntVectors axes = narrowest(forms);
    if (lattice_index(anchored(axes)) != index) {
      is_own = is_own && !best.axes.empty();
      continue;
    }
    const Int degree = degree_along(axes);
    if (best.axes.empty() || (degree < degree_along(best.axes) && (!is_own || degree <= 2U))) {
      best.axes = std::move(axes);
    }
  }
  return best;
}

}  // namespace igusa::detail
