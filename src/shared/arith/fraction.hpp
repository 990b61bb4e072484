// Rational functions of t, kept sparse throughout.
#pragma once

#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// Sorts the terms, adds those with equal exponents and drops the zeros.
void collect(Terms<Int>& f);
/// Appends the terms of f g, which collect() then adds.
void append_product(Terms<Int>& sum, const Terms<Int>& f, const Terms<Int>& g);
double largest_bits(const Terms<Int>& f);

/// In lowest terms, with a positive constant term in the denominator.
struct Fraction {
  Terms<Int> numerator;
  Terms<Int> denominator;
  /// The denominator is a positive integer times these.
  std::vector<Terms<Int>> factors = {};
};

/// P = (1 - t Z)/(1 - t), given Z(1) = 1.
Fraction poincare_from_zeta(const Fraction& zeta, const Limits& limits);
/// Z = (1 - (1 - t) P)/t, given P(0) = 1.
Fraction zeta_from_poincare(const Fraction& poincare);

/// Throws InputError at a pole.
Rational evaluate(const Fraction& fraction, const Rational& t, const Limits& limits);

/// Throws LimitError unless this many terms with coefficients of this size may be written out.
void require_expansion(double terms, double bits, const Limits& limits, const char* what);

}  // namespace igusa::detail
