// v(f(x)) against the number of digits that x shares with a true root: all that Greenberg's
// function depends on.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/greenberg.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// Points that share `digits` + j digits with the nearest root and have v(f) = weight + j * slope,
/// for each j < length. `digits` is -1 if there is no root.
struct Approach {
  Int digits;
  Int weight;
  std::uint64_t slope = 0;
  /// No value if it goes on for ever, towards a root.
  std::optional<Int> length = 1;
};

/// Requires a closed profile from the descent.
std::vector<Approach> approaches(const Profile& profile, const Int& q);

/// One more than the largest v(f) at a point that shares fewer than k digits with every root.
Int greenberg_value(const std::vector<Approach>& all, const Int& k);

GreenbergConstants greenberg_constants(const std::vector<Approach>& all);

}  // namespace igusa::detail
