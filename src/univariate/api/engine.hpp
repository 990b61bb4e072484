// From a public question to a profile: binds f to its ring and picks the engine.
#pragma once

#include <cstdint>
#include <optional>

#include "igusa/modulus.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"
#include "shared/field/census.hpp"
#include "univariate/descent/request.hpp"
#include "univariate/profile/profile.hpp"

namespace igusa::detail {

/// The shifts that may be tried on one polynomial before the split ideals take over. About twice
/// the logarithm of the degree are enough in practice; any bound polynomial in log p gives the
/// guarantee.
std::uint64_t default_budget(const Ring& ring);

// Both functions give a profile that is closed up to the horizon. They throw PrecisionError if the
// errors in f's coefficients prevent that.

/// A profile that is good for counting, by Options::method. Deterministic polynomial time for an
/// exact f over Z_p.
Profile counting_profile(const Polynomial& f, const Ring& ring, std::uint64_t horizon,
                         std::uint64_t budget, const Options& options);

/// A profile from the descent, with parents, and with names if the request asks for them.
Profile descent_profile(const Polynomial& f, const Ring& ring, const DescentRequest& request,
                        const Options& options);

/// The roots of f mod p, which are all that k = 1 asks for: no parts, descent or profile is needed.
/// No value if the budget ran out, or unless the ring is Z_p and f is a product of exact factors
/// over Z that do not vanish mod p.
std::optional<Census> census_mod_p(const Polynomial& f, const Ring& ring,
                                   const CensusRequest& request, const Options& options);

/// Throws InputError if f depends on the prime and the modulus does not have exactly one.
void require_one_meaning(const Polynomial& f, const Modulus& modulus);

/// Throws PrecisionError if the roots are certain only up to a smaller k.
void require_certain_roots(std::uint64_t certain, std::uint64_t k);

/// Throws InputError if k is negative.
void require_non_negative(const Integer& k);

/// k as a number of digits to write out. Throws LimitError past max_exponent.
std::uint64_t digit_count(const Integer& k);

/// Throws InputError unless the split-ideal engine can take this f.
void require_ideals_apply(const Ring& ring, bool exact);

}  // namespace igusa::detail
