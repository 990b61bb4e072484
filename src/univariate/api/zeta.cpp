#include "igusa/zeta.hpp"

#include <algorithm>

#include "shared/api/functions.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/api/zeta_data.hpp"
#include "univariate/results/counts.hpp"
#include "univariate/results/value.hpp"

namespace igusa {

using detail::canonical_argument;
using detail::to_function;
using detail::to_monomials;

Zeta zeta(const Polynomial& f, const Ring& ring, const Options& options) {
  return detail::make_zeta(
      ring,
      detail::counting_profile(f, ring, detail::unbounded, detail::default_budget(ring), options),
      options);
}

const Ring& Zeta::ring() const noexcept {
  return data_->ring;
}

RationalFunction Zeta::function() const {
  return to_function(data_->fraction());
}

RationalFunction Zeta::poincare() const {
  return to_function(data_->poincare());
}

std::vector<Monomials> Zeta::denominator_factors() const {
  std::vector<Monomials> factors;
  for (const auto& factor : data_->fraction().factors) factors.push_back(to_monomials(factor));
  return factors;
}

std::vector<Rational> Zeta::poincare_series(std::size_t terms) const {
  std::uint64_t depth = 0;
  for (const detail::Node& node : data_->profile) {
    const auto level =
        detail::vanishing_level(node, std::min<std::uint64_t>(terms, detail::max_exponent));
    depth = std::max(depth, level.value_or(std::min<std::uint64_t>(node.last_level(), terms)));
  }
  detail::require_expansion(static_cast<double>(terms),
                            static_cast<double>(depth) * log2(data_->q()), data_->limits,
                            "the series");
  std::vector<Rational> coefficients;
  coefficients.reserve(terms);
  for (std::size_t k = 0; k < terms; ++k) {
    coefficients.push_back(detail::root_density(data_->profile, data_->q(), k, data_->limits));
  }
  return coefficients;
}

std::vector<Rational> Zeta::series(std::size_t terms) const {
  // v(f) = k where f vanishes mod pi^k but not mod pi^(k + 1).
  std::vector<Rational> coefficients = poincare_series(std::max(terms, terms + 1));
  for (std::size_t k = 0; k < terms; ++k) coefficients[k] -= coefficients[k + 1];
  coefficients.pop_back();
  return coefficients;
}

Rational Zeta::value(const Rational& t) const {
  const Rational at = canonical_argument(t);
  const auto direct = detail::zeta_value(data_->profile, data_->q(), at, data_->limits);
  return direct ? *direct : detail::evaluate(data_->fraction(), at, data_->limits);
}

Rational Zeta::poincare_value(const Rational& t) const {
  const Rational at = canonical_argument(t);
  if (at == 1) return detail::evaluate(data_->poincare(), at, data_->limits);
  return (1 - at * value(at)) / (1 - at);
}

Integer Zeta::count(const Integer& k) const {
  detail::require_non_negative(k);
  return detail::root_count(data_->profile, data_->q(), detail::Int(k), data_->limits).to_integer();
}

const std::vector<RootGroup>& Zeta::roots() const& noexcept {
  return data_->roots;
}

std::optional<std::uint64_t> Zeta::stable_from() const {
  if (data_->profile.empty()) return std::nullopt;
  return detail::closed_form_start(data_->profile, data_->q());
}

std::vector<Rational> Zeta::poles() const {
  std::vector<Rational> poles;
  for (const RootGroup& group : roots()) {
    if (poles.empty() || poles.back().get_den() != gmp_word(group.multiplicity))
      poles.emplace_back(-1, gmp_word(group.multiplicity));
  }
  return poles;
}

bool Zeta::operator==(const Zeta& other) const {
  if (ring() != other.ring() || roots() != other.roots() || stable_from() != other.stable_from())
    return false;
  // The same profile spares an expansion that might pass the limits.
  if (save() == other.save()) return true;
  const detail::Fraction& mine = data_->fraction();
  const detail::Fraction& theirs = other.data_->fraction();
  return mine.numerator == theirs.numerator && mine.denominator == theirs.denominator;
}

}  // namespace igusa
