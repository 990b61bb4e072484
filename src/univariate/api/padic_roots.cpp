// Roots in the ring, and in Q_p. The descent sets each root apart and Newton's iteration lifts it.
// The roots outside Z_p are the inverses of the roots in pZ_p of the reversed polynomial.
#include <algorithm>
#include <tuple>
#include <utility>

#include "igusa/roots.hpp"
#include "shared/api/access.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/api/binomial_roots.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/api/polynomial_data.hpp"
#include "univariate/rings/padic.hpp"
#include "univariate/rings/parts.hpp"

namespace igusa {
namespace detail {
namespace {

[[noreturn]] void refuse_zero_polynomial() {
  throw InputError("every element is a root of the zero polynomial; give a nonzero f");
}

[[noreturn]] void refuse_unknown_outer_roots() {
  throw PrecisionError(
      "the precision of the coefficients is too low to place the roots outside Z_p; give more "
      "digits, above all of the leading one",
      0);
}

/// The nodes of the roots of f != 0, each named to at least `digits` digits.
Profile named_roots(const Polynomial& f, const Ring& ring, std::uint64_t digits,
                    const Options& options) {
  Profile profile =
      descent_profile(f, ring,
                      {.root_digits = [digits](const Node& /*root*/) { return digits; },
                       .clear_denominators = true},
                      options);
  if (profile.empty()) refuse_zero_polynomial();
  std::erase_if(profile, [](const Node& node) { return node.kind != Node::Kind::roots; });
  return profile;
}

template <class Root>
void sort_padic_roots(std::vector<Root>& roots) {
  std::ranges::sort(roots, [](const Root& a, const Root& b) {
    if (a.residue != b.residue) return a.residue < b.residue;
    return std::tie(a.multiplicity, a.valuation) < std::tie(b.multiplicity, b.valuation);
  });
}

/// The roots outside Z_p, through x^d h(1/x), where h is the product of those parts of f whose
/// leading coefficient is not a unit.
class OuterRoots {
 public:
  OuterRoots(const Polynomial& f, const Ring& ring, const Options& options)
      : ring_(ring), p_(Access::data(ring).field.p()), options_(options) {
    if (ring.kind() == Ring::Kind::power_series || ring.q() != ring.p()) {
      throw InputError("roots outside the ring are available for Z_p only, not for " +
                       ring.to_string() + "; ask for the roots in the ring");
    }
    const auto factored = bind_padic(f, p_, options);
    if (factored->is_zero()) refuse_zero_polynomial();
    const Parts parts(Padic(Access::data(ring).field, options.limits), *factored,
                      Denominators::clear);
    weight_ = parts.weight();
    for (const Factor<Int>& part : parts.all()) {
      degree_.add_product(part.multiplicity, degree(part.terms));
      const std::uint64_t depth = leading_valuation(part);
      depth_ = std::max(depth_, depth);
      if (depth == 0) continue;
      reversed_.factors.push_back({reversed(part.terms, degree(part.terms)), part.multiplicity,
                                   reversed(part.errors, degree(part.terms))});
    }
  }

  [[nodiscard]] std::uint64_t count() const { return inverses(1).size(); }

  /// Appends them, and returns the largest k up to this one for which they are certain.
  std::uint64_t append(std::vector<QpRoot>& roots, std::uint64_t k) const {
    std::uint64_t certain = k;
    // With s = v(y), 1/y mod p^k takes y mod p^(k + 2s).
    for (const Node& y : inverses(checked_sum(k, 2 * depth_ + 1))) {
      check_cancelled(options_);
      const std::uint64_t s = valuation(y.centre, p_, depth_);
      if (y.certain_digits < 2 * s) refuse_unknown_outer_roots();
      certain = std::min(certain, y.certain_digits - 2 * s);
      const Int scale = pow(p_, s);
      Int numerator;
      fmpz_invmod(numerator.raw(), (y.centre / scale).raw(), pow(p_, k + s).raw());
      // The parts that were left out are units at y.
      const Int nu = Int(weight_) + y.root_valuation() - (degree_ - Int(y.slope) * 2) * s;
      checked_sum((nu.sign() < 0 ? -nu : nu).capped(unbounded), 0);
      roots.push_back(
          {Rational(numerator.to_integer(), scale.to_integer()), y.slope, fmpz_get_si(nu.raw())});
    }
    return certain;
  }

 private:
  template <class Coefficient>
  static Terms<Coefficient> reversed(Terms<Coefficient> terms, std::uint64_t top) {
    std::ranges::reverse(terms);
    for (auto& term : terms) term.exponent = top - term.exponent;
    return terms;
  }

  /// No root of a primitive part has a valuation below minus this.
  [[nodiscard]] std::uint64_t leading_valuation(const Factor<Int>& part) const {
    const bool inexact = !part.errors.empty() && degree(part.errors) >= degree(part.terms);
    const std::uint64_t known = inexact ? part.errors.back().coefficient : unbounded;
    const std::uint64_t v = part.terms.empty() || degree(part.errors) > degree(part.terms)
                                ? known
                                : valuation(part.terms.back().coefficient, p_, known);
    if (v < known) return v;
    refuse_unknown_outer_roots();
  }

  [[nodiscard]] Profile inverses(std::uint64_t digits) const {
    if (depth_ == 0) return {};
    auto data = std::make_shared<PolynomialData>();
    data->rational = reversed_;
    Profile roots = named_roots(Access::wrap<Polynomial>(std::move(data)), ring_, digits, options_);
    std::erase_if(roots, [&](const Node& y) { return !(y.centre % p_).is_zero(); });
    return roots;
  }

  const Ring& ring_;
  const Int& p_;
  const Options& options_;
  Factored<Int> reversed_;
  std::uint64_t depth_ = 0;
  std::uint64_t weight_ = 0;
  Int degree_;
};

}  // namespace
}  // namespace detail

std::vector<PadicRoot> padic_roots(const Polynomial& f, const Ring& ring, const Integer& k,
                                   const Options& options) {
  const std::uint64_t digits = detail::digit_count(k);
  std::vector<PadicRoot> result;
  if (auto residues = detail::binomial_roots(f, ring, digits, options)) {
    for (Integer& residue : *residues) result.push_back({std::move(residue), 1, 0});
    return result;
  }
  std::uint64_t certain = digits;
  for (const detail::Node& node : detail::named_roots(f, ring, digits, options)) {
    certain = std::min(certain, node.certain_digits);
    // A root is named at least as far as the ball that sets it apart.
    const detail::Int residue =
        digits > node.level ? node.centre
                            : node.centre % pow(detail::Access::data(ring).field.q(), digits);
    result.push_back({residue.to_integer(), node.slope, node.root_valuation()});
  }
  detail::require_certain_roots(certain, digits);
  detail::sort_padic_roots(result);
  return result;
}

std::vector<QpRoot> qp_roots(const Polynomial& f, const Ring& ring, const Integer& k,
                             const Options& options) {
  const std::uint64_t digits = detail::digit_count(k);
  std::vector<QpRoot> result;
  const std::uint64_t certain = detail::OuterRoots(f, ring, options).append(result, digits);
  // If the roots in Z_p are in doubt sooner, this reports their bound.
  for (const PadicRoot& root : padic_roots(f, ring, gmp_word(certain), options)) {
    result.push_back({root.residue, root.multiplicity, static_cast<std::int64_t>(root.valuation)});
  }
  detail::require_certain_roots(certain, digits);
  detail::sort_padic_roots(result);
  return result;
}

std::uint64_t count_nonintegral_roots(const Polynomial& f, const Ring& ring,
                                      const Options& options) {
  return detail::OuterRoots(f, ring, options).count();
}

}  // namespace igusa
