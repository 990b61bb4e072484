#include "univariate/discriminants/discriminant.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string_view>
#include <utility>

#include "shared/arith/guard.hpp"
#include "univariate/discriminants/padic_resultant.hpp"
#include "univariate/squarefree/certificate.hpp"
#include "univariate/squarefree/coprime_refinement.hpp"
#include "univariate/squarefree/dense.hpp"

namespace igusa::detail {
namespace {

constexpr std::string_view discriminant_noun = "the discriminant";

/// v(a^m b^n - c^m d^n), which must be finite, without forming the powers.
std::uint64_t difference_valuation(Int a, Int b, Int c, Int d, std::uint64_t m, std::uint64_t n,
                                   const Int& p, const Limits& limits) {
  if (m == 1 && n == 1) return valuation(a * b - c * d, p);
  const auto remove = [&p](Int& x) { return Int(fmpz_remove(x.raw(), x.raw(), p.raw())); };
  const Int left = remove(a) * m + remove(b) * n;
  const Int right = remove(c) * m + remove(d) * n;
  const std::uint64_t least = std::min(left, right).capped(max_exponent + 1);
  if (left != right) return least;
  for (std::uint64_t precision = 1;; precision *= 2) {
    require_integer_bits(static_cast<double>(precision) * log2(p), limits, discriminant_noun);
    const Int modulus = pow(p, precision);
    const auto power = [&modulus](Int x, std::uint64_t e) {
      fmpz_powm_ui(x.raw(), x.raw(), e, modulus.raw());
      return x;
    };
    const Int difference = (power(a, m) * power(b, n) - power(c, m) * power(d, n)) % modulus;
    if (!difference.is_zero()) return checked_sum(least, valuation(difference, p));
  }
}

/// Sums v_p over discriminants and resultants of primitive polynomials with nonzero constant terms.
struct ValuationAt {
  [[nodiscard]] std::uint64_t of_discriminant(const Terms<Int>& f) const {
    if (degree(f) < 2) return 0;
    const std::uint64_t leading = valuation(f.back().coefficient, p);
    if (const std::uint64_t m = exponent_gcd(f); m > 1) {
      // disc g(x^m) = +-m^deg f (g(0) lc g)^(m - 1) (disc g)^m
      const std::uint64_t ends = leading + valuation(f.front().coefficient, p);
      return checked_sum(
          checked_sum(checked_product(degree(f), valuation(m, p)), checked_product(m - 1, ends)),
          checked_product(m, of_discriminant(deflated(f, m))));
    }
    if (const auto image = word_image(f); image && proves_squarefree(*image, p.word(), options)) {
      return 0;
    }
    IntPoly dense = to_dense(f, options.limits, discriminant_noun);
    IntPoly slope = derivative(dense);
    return resultant_valuation(std::move(dense), std::move(slope), p, options) - leading;
  }

  [[nodiscard]] std::uint64_t of_resultant(const Terms<Int>& f, const Terms<Int>& g) const {
    if (const std::uint64_t m = std::gcd(exponent_gcd(f), exponent_gcd(g)); m > 1) {
      return checked_product(m, of_resultant(deflated(f, m), deflated(g, m)));
    }
    if (f.size() == 2 && g.size() == 2) {
      return difference_valuation(-f[0].coefficient, g[1].coefficient, f[1].coefficient,
                                  -g[0].coefficient, degree(g), degree(f), p, options.limits);
    }
    const auto first = word_image(f);
    const auto second = word_image(g);
    if (first && second && proves_coprime(*first, *second, p.word(), options)) return 0;
    return resultant_valuation(to_dense(f, options.limits, discriminant_noun),
                               to_dense(g, options.limits, discriminant_noun), p, options);
  }

  [[nodiscard]] std::optional<SparseImage> word_image(const Terms<Int>& f) const {
    return p.fits_word() ? sparse_image(f, p.word()) : std::nullopt;
  }

  const Int& p;
  const Options& options;
};

}  // namespace

Int discriminant(const IntPoly& f) {
  Int result = 1;
  if (f.length() > 2) fmpz_poly_discriminant(result.raw(), f.raw());
  return result;
}

double resultant_bits(const IntPoly& f, const IntPoly& g) {
  const auto rows_of = [](const IntPoly& h, std::size_t count) {
    return static_cast<double>(count) *
           (static_cast<double>(h.bits()) + std::log2(static_cast<double>(h.length())));
  };
  return rows_of(f, g.length()) + rows_of(g, f.length());
}

Int resultant(const IntPoly& f, const IntPoly& g) {
  Int result;
  fmpz_poly_resultant(result.raw(), f.raw(), g.raw());
  return result;
}

std::uint64_t radical_discriminant_valuation(const std::vector<Factor<Int>>& refined, const Int& p,
                                             const Options& options) {
  std::vector<Terms<Int>> parts;
  bool has_root_zero = false;
  for (const auto& factor : refined) {
    Terms<Int> part = factor.terms;
    has_root_zero = remove_power_of_x(part) > 0 || has_root_zero;
    if (degree(part) == 0) continue;
    std::uint64_t v = UINT64_MAX;
    for (const auto& term : part) v = valuation(term.coefficient, p, v);
    const Int content = pow(p, v);
    for (auto& term : part) term.coefficient.divide_exactly(content);
    parts.push_back(std::move(part));
  }
  // disc(f g) = disc f disc g Res(f, g)^2, and Res(x, g) = g(0).
  const ValuationAt at{p, options};
  std::uint64_t own = 0;
  std::uint64_t shared = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    check_cancelled(options);
    own = checked_sum(own, at.of_discriminant(parts[i]));
    if (has_root_zero) shared = checked_sum(shared, valuation(parts[i].front().coefficient, p));
    for (std::size_t j = 0; j < i; ++j) {
      shared = checked_sum(shared, at.of_resultant(parts[i], parts[j]));
    }
  }
  return checked_sum(own, checked_product(2, shared));
}

}  // namespace igusa::detail
