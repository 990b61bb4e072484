#pragma once

#include <optional>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// Z(t) from a closed profile, without expanding it. No value where some q - t^e vanishes: only
/// lowest terms can tell whether that is a pole.
std::optional<Rational> zeta_value(const Profile& profile, const Int& q, const Rational& t,
                                   const Limits& limits);

}  // namespace igusa::detail
