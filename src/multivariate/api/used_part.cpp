#include "multivariate/api/used_part.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "igusa/errors.hpp"
#include "multivariate/api/binding.hpp"

namespace igusa::detail {
namespace {

/// The variables that occur in some base, and where each of them goes when the others are dropped.
struct Occurring {
  Occurring(const std::vector<MPolyPower>& powers, const std::vector<std::string>& variables)
      : positions(variables.size()) {
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (std::ranges::none_of(powers, [&](auto& g) { return g.base.degree(i) > 0; })) continue;
      positions[i] = names.size();
      names.push_back(variables[i]);
    }
  }

  std::vector<std::size_t> positions;
  std::vector<std::string> names;
};

}  // namespace

UsedPart::UsedPart(const multivariate::Polynomial& f, std::string_view invariant,
                   const Options& options) {
  RationalProduct bound = bound_over_q(f, options);
  if (bound.numerator.constant.is_zero()) {
    throw InputError(fmt::format("f is zero, which has no {}; give a nonzero f", invariant));
  }
  numerator = std::move(bound.numerator);
  denominator = std::move(bound.denominator);
  Occurring occurring(numerator.powers, f.variables());
  variables = std::move(occurring.names);
  used = variables.size();
  variables.resize(std::max<std::size_t>(used, 2));
  for (MPolyPower& power : numerator.powers) {
    power.base = power.base.renamed(occurring.positions, variables.size());
  }
}

double UsedPart::terms() const {
  double count = 1;
  for (const auto& [base, exponent] : numerator.powers) {
    count *= std::pow(static_cast<double>(base.size()), static_cast<double>(exponent));
  }
  return count;
}

multivariate::Polynomial UsedPart::public_part(const MPoly& part) const {
  const Occurring occurring({{part}}, variables);
  return public_fraction(part.renamed(occurring.positions, occurring.names.size()), denominator,
                         occurring.names);
}

void UsedPart::refuse_degenerate(const MPoly& face, std::string_view invariant,
                                 bool at_infinity) const {
  throw LimitError(fmt::format(
      "f is degenerate{}: the face {} has a singular zero with no coordinate 0, and in three or "
      "more variables the {} is found only for non-degenerate f; other coordinates may give one",
      at_infinity ? " at infinity" : "", shortened(public_part(face).to_string(), 200), invariant));
}

multivariate::Polynomial public_fraction(const MPoly& f, const Int& denominator,
                                         std::vector<std::string> variables) {
  std::vector<multivariate::Term> terms;
  f.for_each_term([&](Int& c, Exponents& a) {
    terms.push_back({a, Rational(c.to_integer()) / denominator.to_integer()});
  });
  return multivariate::Polynomial::from_terms(std::move(variables), terms);
}

}  // namespace igusa::detail
