// The Taylor shift by one word, on an array of limbs. Through FLINT's integers each of its
// quadratically many additions would also test sizes and signs, and cost three times as much.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "univariate/rings/local_ring.hpp"

namespace igusa::detail {

/// The first `count` coefficients of g(c + x), in [0, modulus), for 1 <= count <= deg g + 1.
/// No value unless c is one word, the shift is long, and g's coefficients are not much shorter than
/// the modulus.
std::optional<std::vector<Int>> shift_in_limbs(const Terms<Int>& g, const Int& c, std::size_t count,
                                               const Int& modulus, const Options& options);

}  // namespace igusa::detail
