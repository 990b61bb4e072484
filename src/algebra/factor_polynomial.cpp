#include "algebra/factor_polynomial.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "algebra/coprime_refinement.hpp"
#include "algebra/dense.hpp"
#include "algebra/flint_factors.hpp"
#include "algebra/refine.hpp"
#include "arith/guard.hpp"

namespace igusa::detail {
namespace {

bool comes_before(const Factor<Int>& a, const Factor<Int>& b) {
  return std::lexicographical_compare(a.terms.rbegin(), a.terms.rend(), b.terms.rbegin(),
                                      b.terms.rend(), [](const auto& s, const auto& t) {
                                        return std::tie(s.exponent, s.coefficient) <
                                               std::tie(t.exponent, t.coefficient);
                                      });
}

}  // namespace

std::vector<Factor<Int>> irreducible_factors(std::vector<Factor<Int>> factors,
                                             const Options& options) {
  constexpr std::string_view what = "factoring f over Q";
  std::erase_if(factors, [](const Factor<Int>& factor) { return degree(factor.terms) == 0; });
  std::vector<Factor<Int>> irreducible;
  for (const Factor<Int>& part : refine_over_integers(std::move(factors), options)) {
    check_cancelled(options);
    // Factoring mod p and recombining both work with square matrices of up to this order.
    const auto order = static_cast<double>(degree(part.terms));
    require_result_bits(64 * order * order, options.limits, what, "give f as a product");
    const IntPoly dense = primitive_part(to_dense(part.terms, options.limits, what));
    for (const auto& factor : flint_factors(fmpz_poly_factor, dense)) {
      irreducible.push_back({primitive_part(factor.polynomial).terms(), part.multiplicity});
    }
  }
  std::ranges::sort(irreducible, comes_before);
  return irreducible;
}

}  // namespace igusa::detail
