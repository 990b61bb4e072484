#include "univariate/api/engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "shared/api/access.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/descent/descent.hpp"
#include "univariate/ideals/walk.hpp"
#include "univariate/rings/padic.hpp"
#include "univariate/rings/power_series.hpp"
#include "univariate/rings/unramified.hpp"

namespace igusa::detail {
namespace {

void require_closed(const Profile& profile, std::uint64_t horizon) {
  std::uint64_t certain = unbounded;
  for (const Node& node : profile) {
    if (node.kind == Node::Kind::open) certain = std::min(certain, node.weight);
  }
  if (certain < horizon) {
    throw PrecisionError(fmt::format("the precision of the coefficients is too low: the counts are "
                                     "certain up to k = {}; give more digits, or count up to there",
                                     certain),
                         certain);
  }
  // With no horizon, only an overflow of the weight leaves a ball open.
  for (const Node& node : profile) {
    if (horizon == unbounded) checked_sum(node.last_weight(), 0);
  }
}

/// Calls `engine` with the ring's arithmetic and f's parts in it.
template <class Engine>
Profile run_engine(const Polynomial& f, const Ring& ring, std::uint64_t horizon,
                   const Options& options, Engine engine,
                   Denominators denominators = Denominators::refuse) {
  const auto run = [&](const auto& arithmetic, const auto& factored) {
    if (factored.is_zero()) return Profile();
    Parts parts(arithmetic, factored, denominators);
    Profile profile = engine(arithmetic, parts);
    require_closed(profile, horizon);
    return profile;
  };
  const FiniteField& field = Access::data(ring).field;
  if (ring.kind() == Ring::Kind::power_series) {
    return run(PowerSeries(field, options.limits), bind_power_series(f, field, options));
  }
  if (field.degree() > 1) {
    return run(Unramified(field, options.limits), bind_unramified(f, field, options));
  }
  return run(Padic(field, options.limits), *bind_padic(f, field.p(), options));
}

}  // namespace

std::uint64_t default_budget(const Ring& ring) {
  return 128 + 2 * Access::data(ring).field.q().bits();
}

Profile counting_profile(const Polynomial& f, const Ring& ring, std::uint64_t horizon,
                         std::uint64_t budget, const Options& options) {
  const auto engine = [&]<class Arithmetic>(const Arithmetic& arithmetic,
                                            Parts<Arithmetic>& parts) {
    if (options.method == Method::ideals) require_ideals_apply(ring, parts.exact());
    DescentRequest request{.horizon = horizon, .will_expand = options.will_expand};
    if constexpr (std::is_same_v<Arithmetic, Padic>) {
      if (parts.exact()) {
        request.splitting_budget = budget;
        // The ideals go a level at a time, so the descent also makes their refusals.
        if (options.method == Method::automatic || request.will_expand) {
          auto profile = descend(arithmetic, parts, request, options);
          if (profile && options.method == Method::automatic) return *std::move(profile);
        }
        return profile_by_ideals(arithmetic, parts, horizon, options);
      }
    }
    return descend(arithmetic, parts, request, options).value();
  };
  return run_engine(f, ring, horizon, options, engine);
}

Profile descent_profile(const Polynomial& f, const Ring& ring, const DescentRequest& request,
                        const Options& options) {
  const auto engine = [&](const auto& arithmetic, auto& parts) {
    return descend(arithmetic, parts, request, options).value();
  };
  return run_engine(f, ring, request.horizon, options, engine,
                    request.clear_denominators ? Denominators::clear : Denominators::refuse);
}

std::optional<Census> census_mod_p(const Polynomial& f, const Ring& ring,
                                   const CensusRequest& request, const Options& options) {
  const std::shared_ptr<const Factored<Int>> rational = bind_rational(f);
  if (!rational || !rational->divisors.empty() || ring.kind() != Ring::Kind::padic) return {};
  const FiniteField& field = Access::data(ring).field;
  std::vector<ResiduePolynomial> residues(rational->factors.size());
  for (std::size_t i = 0; i < residues.size(); ++i) {
    const Terms<Int>& terms = rational->factors[i].terms;
    residues[i].reserve(terms.size());
    for (const auto& [exponent, coefficient] : terms) {
      Int code = coefficient % field.p();
      if (!code.is_zero()) residues[i].push_back({exponent, std::move(code)});
    }
    if (residues[i].empty()) return {};
  }
  std::erase_if(residues, [](const ResiduePolynomial& g) { return degree(g) == 0; });
  if (residues.empty()) return Census();
  return take_census(field, residues, request, options);
}

void require_one_meaning(const Polynomial& f, const Modulus& modulus) {
  if (modulus.factors().size() == 1 || bind_rational(f)) return;
  throw InputError(
      "p and O(...) in a polynomial need one prime, but the modulus is not a prime power; write "
      "exact numbers in their place, or use a prime power");
}

void require_certain_roots(std::uint64_t certain, std::uint64_t k) {
  if (certain >= k) return;
  throw PrecisionError(fmt::format("the precision of the coefficients is too low: the roots are "
                                   "certain up to k = {}; give more digits, or use a smaller k",
                                   certain),
                       certain);
}

void require_non_negative(const Integer& k) {
  if (sgn(k) < 0) throw InputError("k is negative; it counts digits, so use k >= 0");
}

std::uint64_t digit_count(const Integer& k) {
  require_non_negative(k);
  if (k > gmp_word(max_exponent)) {
    throw LimitError("k is past the fixed limit of 2^62 digits; use a smaller k, or only count");
  }
  return k.get_ui();
}

void require_ideals_apply(const Ring& ring, bool exact) {
  if (ring.kind() == Ring::Kind::power_series || ring.q() != ring.p()) {
    throw InputError("split ideals are available over Z_p only, not over " + ring.to_string() +
                     "; zeta and count with the default method work there");
  }
  if (!exact) {
    throw InputError(
        "split ideals need exact coefficients; drop the O(...) terms, or use zeta or count "
        "with the default method");
  }
}

}  // namespace igusa::detail
