#pragma once

#include <cstdint>
#include <vector>

#include "igusa/roots.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// The roots mod pi^k as maximal classes, by modulus, then residue. Requires a named profile whose
/// roots are lifted to their vanishing levels.
std::vector<ResidueClass> maximal_classes(const Profile& profile, const Int& q, std::uint64_t k);

}  // namespace igusa::detail
