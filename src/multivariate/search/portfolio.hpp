// The way into the engine in several variables. Plans take turns, with growing numbers of steps,
// and share the charts that they finish. Where one of them is known to end, it has no such bound.
#pragma once

#include <string>
#include <vector>

#include "multivariate/algebra/budget.hpp"
#include "multivariate/profile/integral.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// The integral of |f|^s over Z_p^n, or over (pZ_p)^n. The variables are named only for messages.
/// Tests leave out the method for curves, so that two variables check the general one against it.
Integral zeta_integral(const MPolyProduct& f, const std::vector<std::string>& variables,
                       const Int& p, bool at_origin, Budget& budget, bool knows_curves = true);

}  // namespace igusa::detail
