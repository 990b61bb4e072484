// The way into the engine in several variables.
#pragma once

#include <string>
#include <vector>

#include "multivariate/algebra/budget.hpp"
#include "multivariate/profile/integral.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// The integral of |f|^s over Z_p^n, or over (pZ_p)^n. The variables are named only for messages.
Integral zeta_integral(const MPolyProduct& f, const std::vector<std::string>& variables,
                       const Int& p, bool at_origin, Budget& budget);

}  // namespace igusa::detail
