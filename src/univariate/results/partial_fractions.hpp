// Rational functions of t with denominators made of q - t^e, kept sparse throughout.
#pragma once

#include <cstdint>
#include <vector>

#include "shared/arith/fraction.hpp"

namespace igusa::detail {

/// numerator/(q - t^multiplicity).
struct PolarPart {
  std::uint64_t multiplicity = 0;
  Terms<Int> numerator = {};
};

/// (polynomial + the polar parts)/scale. Terms may come in any order and repeat an exponent.
struct PartialFractions {
  Int scale;
  Terms<Int> polynomial = {};
  std::vector<PolarPart> polar = {};

  /// The numerator over q - t^e.
  Terms<Int>& over(std::uint64_t e);
};

/// Requires that no polar numerator vanishes at t = q^(1/e), which holds for sums of positive
/// terms. Then nothing cancels if q is prime, since q - t^e is irreducible.
Fraction lowest_terms(PartialFractions sum, const Int& q, bool q_is_prime, const Limits& limits);

}  // namespace igusa::detail
