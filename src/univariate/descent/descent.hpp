// The default engine. In each ball it counts the roots mod pi, finds only the clusters among them,
// and goes on in those.
//
// A cluster holds at least two of the d roots of f, so the walk branches fewer than d times, and a
// chain of length L between branchings takes about log L steps. A step is one Taylor shift at the
// precision reached and one gcd with x^q - x. If f is squarefree mod pi, that gcd is all the work.
#pragma once

#include <optional>

#include "igusa/options.hpp"
#include "univariate/descent/request.hpp"
#include "univariate/profile/profile.hpp"
#include "univariate/rings/parts.hpp"

namespace igusa::detail {

/// The profile of f, or no value if the splitting budget ran out. It may refine `parts`.
/// Defined for Padic, Unramified and PowerSeries.
template <LocalRing Ring>
std::optional<Profile> descend(const Ring& ring, Parts<Ring>& parts, const DescentRequest& request,
                               const Options& options);

}  // namespace igusa::detail
