#include "univariate/squarefree/inseparable_domain.hpp"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/image_poly.hpp"
#include "univariate/squarefree/dense.hpp"
#include "univariate/squarefree/yun.hpp"

namespace igusa::detail {

/// F_q[x, T], ordered by the power of x first.
class TwoVariableRing {
 public:
  explicit TwoVariableRing(const FiniteField& field) : p(field.p().word()), n(field.degree()) {
    const ImagePoly m(n == 1 ? IntPoly(Terms<Int>{{0, -1}, {1, 1}}) : field.minimal_polynomial(),
                      p);
    fq_nmod_ctx_init_modulus(coefficients, m.raw(), "a");
    fq_nmod_mpoly_ctx_init(context, 2, ORD_LEX, coefficients);
  }
  TwoVariableRing(const TwoVariableRing&) = delete;
  TwoVariableRing& operator=(const TwoVariableRing&) = delete;
  ~TwoVariableRing() {
    fq_nmod_mpoly_ctx_clear(context);
    fq_nmod_ctx_clear(coefficients);
  }

  std::uint64_t p;
  std::size_t n;
  fq_nmod_ctx_t coefficients;
  fq_nmod_mpoly_ctx_t context;
};

namespace {

constexpr slong variable_x = 0;
constexpr slong variable_t = 1;

void require_success(int status) {
  if (status == 0) throw LimitError("f is too large to decompose in F_q[T, x]; use smaller powers");
}

class TwoVariablePoly {
 public:
  explicit TwoVariablePoly(const TwoVariableRing& ring) : ring_(ring) {
    fq_nmod_mpoly_init(&value_, ring.context);
  }
  TwoVariablePoly(const TwoVariableRing& ring, const Terms<IntPoly>& f) : TwoVariablePoly(ring) {
    for (std::size_t index = f.size(); index-- > 0;) {
      const Term<IntPoly>& term = f[index];
      for (std::size_t i = (term.coefficient.length() - 1) / ring.n + 1; i-- > 0;) {
        const IntPoly element = term.coefficient.slice(i * ring.n, ring.n);
        if (element.is_zero()) continue;
        const std::array<ulong, 2> exponents{term.exponent, i};
        fq_nmod_mpoly_push_term_fq_nmod_ui(&value_, ImagePoly(element, ring.p).raw(),
                                           exponents.data(), ring.context);
      }
    }
  }
  TwoVariablePoly(TwoVariablePoly&& other) noexcept : TwoVariablePoly(other.ring_) {
    std::swap(value_, other.value_);
  }
  ~TwoVariablePoly() { fq_nmod_mpoly_clear(&value_, ring_.context); }

  /// With `root`, the polynomial h such that h(x)^p is this one at x^p; T must occur only as T^p.
  [[nodiscard]] Terms<IntPoly> terms(bool root = false) const {
    Terms<IntPoly> f;
    ImagePoly element(ring_.p);
    for (slong i = 0; i < fq_nmod_mpoly_length(&value_, ring_.context); ++i) {
      std::array<ulong, 2> exponents{};
      fq_nmod_mpoly_get_term_exp_ui(exponents.data(), &value_, i, ring_.context);
      fq_nmod_mpoly_get_term_coeff_fq_nmod(element.raw(), &value_, i, ring_.context);
      if (root) fq_nmod_pth_root(element.raw(), element.raw(), ring_.coefficients);
      if (f.empty() || f.back().exponent != exponents[0]) f.push_back({exponents[0], {}});
      f.back().coefficient.place(exponents[1] / (root ? ring_.p : 1) * ring_.n, element.lift());
    }
    std::reverse(f.begin(), f.end());
    return f;
  }

  [[nodiscard]] bool mentions_x() const {
    return fq_nmod_mpoly_degree_si(&value_, variable_x, ring_.context) > 0;
  }

  [[nodiscard]] TwoVariablePoly derivative_in_t() const {
    TwoVariablePoly slope(ring_);
    fq_nmod_mpoly_derivative(&slope.value_, &value_, variable_t, ring_.context);
    return slope;
  }

  [[nodiscard]] CommonFactor<TwoVariablePoly> split(const TwoVariablePoly& other) const {
    CommonFactor<TwoVariablePoly> result{TwoVariablePoly(ring_), TwoVariablePoly(ring_),
                                         TwoVariablePoly(ring_)};
    require_success(fq_nmod_mpoly_gcd_cofactors(&result.common.value_, &result.first.value_,
                                                &result.second.value_, &value_, &other.value_,
                                                ring_.context));
    return result;
  }

  [[nodiscard]] std::vector<SquarefreePart<TwoVariablePoly>> squarefree_parts() const {
    std::vector<SquarefreePart<TwoVariablePoly>> parts;
    fq_nmod_mpoly_factor_t found;
    fq_nmod_mpoly_factor_init(found, ring_.context);
    const int status = fq_nmod_mpoly_factor_squarefree(found, &value_, ring_.context);
    for (slong i = 0; status != 0 && i < found->num; ++i) {
      parts.push_back({TwoVariablePoly(ring_), fmpz_get_ui(found->exp + i)});
      std::swap(parts.back().polynomial.value_, found->poly[i]);
    }
    fq_nmod_mpoly_factor_clear(found, ring_.context);
    require_success(status);
    return parts;
  }

 private:
  const TwoVariableRing& ring_;
  fq_nmod_mpoly_struct value_{};
};

/// FLINT's gcds work on dense arrays.
const Terms<IntPoly>& require_dense_size(const Terms<IntPoly>& f, const Limits& limits) {
  std::size_t width = 0;
  for (const auto& term : f) width = std::max(width, term.coefficient.length());
  const auto height = static_cast<double>(degree(f));
  require_degree(height, limits, refining);
  require_result_bits(64 * height * static_cast<double>(width), limits, refining);
  return f;
}

}  // namespace

InseparableDomain::InseparableDomain(const FiniteField& field, const Options& options)
    : ring_(std::make_shared<TwoVariableRing>(field)), options_(options) {}

std::vector<Factor<IntPoly>> InseparableDomain::squarefree_parts(const Terms<IntPoly>& g,
                                                                 std::uint64_t m) const {
  std::vector<Factor<IntPoly>> parts;
  const TwoVariablePoly whole(*ring_, require_dense_size(g, options_.limits));
  for (const auto& part : whole.squarefree_parts()) {
    check_cancelled(options_);
    if (!part.polynomial.mentions_x()) continue;
    if (m % ring_->p != 0) {
      parts.push_back({inflated(part.polynomial.terms(), m), part.multiplicity, {}});
      continue;
    }
    // Putting x^p for x turns the factors in T^p into p-th powers, and keeps the rest squarefree.
    const auto split = part.polynomial.split(part.polynomial.derivative_in_t());
    if (split.first.mentions_x()) {
      parts.push_back({inflated(split.first.terms(), m), part.multiplicity, {}});
    }
    if (!split.common.mentions_x()) continue;
    for (auto& root : squarefree_parts(split.common.terms(true), m / ring_->p)) {
      root.multiplicity *= part.multiplicity * ring_->p;
      parts.push_back(std::move(root));
    }
  }
  return parts;
}

std::optional<CommonFactor<Terms<IntPoly>>> InseparableDomain::split(
    const Terms<IntPoly>& a, const Terms<IntPoly>& b) const {
  const TwoVariablePoly first(*ring_, require_dense_size(a, options_.limits));
  const auto split = first.split({*ring_, require_dense_size(b, options_.limits)});
  if (!split.common.mentions_x()) return std::nullopt;
  return {{split.common.terms(), split.first.terms(), split.second.terms()}};
}

}  // namespace igusa::detail
