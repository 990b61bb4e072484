// The split-ideal engine (Dwivedi, Mittal and Saxena). The digits of a root stay unknowns, bound by
// a triangular ideal, so no step finds a root mod p, loops over F_p or draws a random number.
//
// The degrees of the ideals at one level sum to at most d = deg f. A step adds a level or splits an
// ideal, so there are at most about d k of them, each of log p products and one gcd over a tower.
#pragma once

#include <cstdint>
#include <vector>

#include "igusa/options.hpp"
#include "univariate/ideals/tower.hpp"
#include "univariate/profile/profile.hpp"
#include "univariate/rings/padic.hpp"
#include "univariate/rings/parts.hpp"

namespace igusa::detail {

/// The balls digits[0] + p digits[1] + ... mod p^length, one for each zero of the tower. A digit is
/// either a variable of the tower or a polynomial in the earlier ones.
struct Ideal {
  Tower tower;
  std::vector<IntPoly> digits = {};
};

// Both functions require exact parts, and may refine them.

/// The profile of f, with balls left open at the horizon. A branch stops at a lone root.
Profile profile_by_ideals(const Padic& ring, Parts<Padic>& parts, std::uint64_t horizon,
                          const Options& options);

/// The maximal split ideals of f mod p^k.
std::vector<Ideal> maximal_ideals(const Padic& ring, Parts<Padic>& parts, std::uint64_t k,
                                  const Options& options);

}  // namespace igusa::detail
