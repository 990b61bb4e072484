#include "univariate/results/counts.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "shared/arith/guard.hpp"

namespace igusa::detail {
namespace {

/// count * q^exponent.
struct PowerTerm {
  Int exponent;
  Int count;
};

/// N_k as a short sum of powers.
std::vector<PowerTerm> count_terms(const Profile& profile, const Int& k) {
  if (profile.empty()) return {{k, 1}};
  std::vector<PowerTerm> terms;
  for (const Node& node : profile) {
    if (k <= max_exponent) {
      if (const auto level = vanishing_level(node, k.word()))
        terms.push_back({k - *level, node.count});
    } else if (node.kind == Node::Kind::roots) {
      // Floor division of the negation rounds (k - weight)/e up.
      terms.push_back({k - node.level + (node.weight - k) / node.slope, node.count});
    }
  }
  return terms;
}

/// Requires exponents >= 0.
Int sum_of_powers(std::vector<PowerTerm> terms, const Int& q, const Limits& limits) {
  if (terms.empty()) return 0;
  std::ranges::sort(terms, std::greater(), &PowerTerm::exponent);
  require_integer_bits(fmpz_get_d(terms[0].exponent.raw()) * log2(q), limits, "the number of roots",
                       "use a smaller k, or take the closed form from the zeta function");
  Int sum;
  std::uint64_t exponent = terms[0].exponent.word();
  for (const PowerTerm& term : terms) {
    sum *= pow(q, exponent - term.exponent.word());
    sum += term.count;
    exponent = term.exponent.word();
  }
  return sum * pow(q, exponent);
}

/// Whether a signed sum of powers is zero, by carrying upwards, so that no large power is formed.
bool cancels(std::vector<PowerTerm>& terms, const Int& q) {
  std::ranges::sort(terms, std::less(), &PowerTerm::exponent);
  Int carry;
  Int exponent;
  for (const PowerTerm& term : terms) {
    for (; !carry.is_zero() && exponent < term.exponent; exponent += 1) {
      if (!(carry % q).is_zero()) return false;
      carry.divide_exactly(q);
    }
    exponent = term.exponent;
    carry += term.count;
  }
  return carry.is_zero();
}

}  // namespace

std::optional<std::uint64_t> vanishing_level(const Node& node, std::uint64_t k) {
  if (k < node.entry) return std::nullopt;
  if (k <= node.weight) return node.level;
  if (node.kind != Node::Kind::roots && k > node.last_weight()) return std::nullopt;
  return node.level + ceil_div(k - node.weight, node.slope);
}

bool has_roots(const Profile& profile, const Int& k) {
  return !count_terms(profile, k).empty();
}

Int root_count(const Profile& profile, const Int& q, const Int& k, const Limits& limits) {
  return sum_of_powers(count_terms(profile, k), q, limits);
}

Rational root_density(const Profile& profile, const Int& q, std::uint64_t k, const Limits& limits) {
  std::vector<PowerTerm> terms = count_terms(profile, k);
  if (terms.empty()) return 0;
  const Int lowest = std::ranges::min(terms, {}, &PowerTerm::exponent).exponent;
  for (PowerTerm& term : terms) term.exponent -= lowest;
  Rational density(sum_of_powers(std::move(terms), q, limits).to_integer(),
                   sum_of_powers({{k - lowest, 1}}, q, limits).to_integer());
  density.canonicalize();
  return density;
}

std::vector<RootGroup> root_groups(const Profile& profile) {
  std::vector<RootGroup> groups;
  for (const Node& node : profile) {
    if (node.kind == Node::Kind::roots)
      groups.push_back({node.slope, node.root_valuation(), node.count});
  }
  const auto key = [](const RootGroup& group) {
    return std::tie(group.multiplicity, group.valuation);
  };
  std::ranges::sort(groups, {}, key);
  std::size_t kept = 0;
  for (const RootGroup& group : groups) {
    if (kept > 0 && key(groups[kept - 1]) == key(group)) {
      groups[kept - 1].count = checked_sum(groups[kept - 1].count, group.count);
    } else {
      groups[kept++] = group;
    }
  }
  groups.resize(kept);
  return groups;
}

std::uint64_t closed_form_start(const Profile& profile, const Int& q) {
  // Past every weight the closed form is the profile's own. Below, both sides divided by q^k are
  // step functions of k, so it is enough to compare them after each step, going down.
  std::uint64_t k = 0;
  for (const Node& node : profile) k = std::max(k, node.last_weight());
  std::vector<PowerTerm> difference;
  while (true) {
    // The least k with the same two sides as this one.
    std::uint64_t same_from = 0;
    difference.clear();
    for (const Node& node : profile) {
      if (k > node.last_weight()) {
        same_from = std::max(same_from, node.last_weight() + 1);
      } else if (node.kind == Node::Kind::roots) {
        const std::uint64_t levels_up = (node.weight - k) / node.slope;
        difference.push_back({Int(levels_up) - node.level, -Int(node.count)});
        same_from =
            std::max(same_from, k - std::min(k, node.slope - 1 - (node.weight - k) % node.slope));
      } else if (const auto level = vanishing_level(node, k)) {
        difference.push_back({-Int(*level), node.count});
        const std::uint64_t steps = *level - node.level;
        same_from = std::max(same_from,
                             steps == 0 ? node.entry : node.weight + (steps - 1) * node.slope + 1);
      }
    }
    if (!cancels(difference, q)) return k + 1;
    if (same_from == 0) return 0;
    k = same_from - 1;
  }
}

}  // namespace igusa::detail
