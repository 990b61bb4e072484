#include "univariate/ideals/canonical_parts.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "shared/arith/guard.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {
namespace {

/// In pairs, so that the sizes stay balanced. Sparse factors stay sparse.
MPoly product_of_parts(std::deque<MPoly> factors, const Limits& limits) {
  for (; factors.size() > 1; factors.erase(factors.begin(), factors.begin() + 2)) {
    const MPoly& f = factors[0];
    const MPoly& g = factors[1];
    const double terms = std::min(static_cast<double>(f.size()) * static_cast<double>(g.size()),
                                  static_cast<double>(checked_sum(f.degree(0), g.degree(0)) + 1));
    require_result_bits(terms * static_cast<double>(f.bits() + g.bits() + 64), limits,
                        "expanding f for the split ideals");
    factors.push_back(f * g);
  }
  return std::move(factors[0]);
}

}  // namespace

std::vector<Factor<Int>> canonical_parts(const std::vector<Factor<Int>>& parts,
                                         const Limits& limits) {
  std::map<std::uint64_t, std::deque<MPoly>> by_multiplicity;
  for (const Factor<Int>& part : parts) {
    MPoly& f = by_multiplicity[part.multiplicity].emplace_back(1);
    for (const Term<Int>& term : part.terms) f.push(term.coefficient, {&term.exponent, 1});
    f.collect();
  }
  std::vector<Factor<Int>> canonical;
  for (auto& [multiplicity, factors] : by_multiplicity) {
    Terms<Int> terms;
    product_of_parts(std::move(factors), limits)
        .primitive()
        .for_each_term([&](Int& c, const Exponents& e) {
          terms.push_back({e[0], std::move(c)});
        });
    std::ranges::reverse(terms);
    canonical.push_back({std::move(terms), multiplicity});
  }
  return canonical;
}

}  // namespace igusa::detail
