// Rational functions of t with denominators made of q - t^e, kept sparse throughout.
#pragma once

#include <cstdint>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"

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

/// In lowest terms, with a positive constant term in the denominator.
struct Fraction {
  Terms<Int> numerator;
  Terms<Int> denominator;
  /// The denominator is a positive integer times these.
  std::vector<Terms<Int>> factors = {};
};

/// Requires that no polar numerator vanishes at t = q^(1/e), which holds for sums of positive
/// terms. Then nothing cancels if q is prime, since q - t^e is irreducible.
Fraction lowest_terms(PartialFractions sum, const Int& q, bool q_is_prime, const Limits& limits);

/// P = (1 - t Z)/(1 - t), given Z(1) = 1.
Fraction poincare_from_zeta(const Fraction& zeta, const Limits& limits);
/// Z = (1 - (1 - t) P)/t, given P(0) = 1.
Fraction zeta_from_poincare(const Fraction& poincare);

/// Throws InputError at a pole.
Rational evaluate(const Fraction& fraction, const Rational& t, const Limits& limits);

/// Throws LimitError unless this many terms with coefficients of this size may be written out.
void require_expansion(double terms, double bits, const Limits& limits, const char* what);

}  // namespace igusa::detail
