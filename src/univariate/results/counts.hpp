// The set where f vanishes mod pi^k, read off a profile that is closed up to k.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/zeta.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// The level of the largest balls on which f vanishes mod pi^k as a polynomial, if this node holds
/// such balls. It holds node.count of them.
std::optional<std::uint64_t> vanishing_level(const Node& node, std::uint64_t k);

/// Whether N_k > 0.
bool has_roots(const Profile& profile, const Int& k);

/// N_k.
Int root_count(const Profile& profile, const Int& q, const Int& k, const Limits& limits);

/// N_k/q^k, the measure of the set.
Rational root_density(const Profile& profile, const Int& q, std::uint64_t k, const Limits& limits);

/// By multiplicity, then valuation, with equal pairs merged.
std::vector<RootGroup> root_groups(const Profile& profile);

/// The least K from which N_k is the sum over the roots of q^(k - ceil((k - nu)/e)).
/// Requires f != 0.
std::uint64_t closed_form_start(const Profile& profile, const Int& q);

}  // namespace igusa::detail
