// Two ways from a closed profile of f != 0 to its rational functions.
#pragma once

#include "igusa/options.hpp"
#include "univariate/profile/profile.hpp"
#include "univariate/results/partial_fractions.hpp"

namespace igusa::detail {

/// Z(t), as the sum of each node's integral.
PartialFractions integrate(const Profile& profile, const Int& q, const Limits& limits);

/// P(t) = P_0 + sum P_i from the N_k and the roots' (e_i, nu_i) alone, as in the paper.
PartialFractions sum_poincare_series(const Profile& profile, const Int& q, const Limits& limits);

}  // namespace igusa::detail
