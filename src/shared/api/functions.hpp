// Rational functions on their way to the caller, and arguments on their way in.
#pragma once

#include "igusa/errors.hpp"
#include "igusa/zeta.hpp"
#include "shared/arith/fraction.hpp"

namespace igusa::detail {

inline Monomials to_monomials(const Terms<Int>& terms) {
  Monomials result;
  result.reserve(terms.size());
  for (const auto& [exponent, coefficient] : terms)
    result.push_back({exponent, coefficient.to_integer()});
  return result;
}

inline RationalFunction to_function(const Fraction& fraction) {
  return {to_monomials(fraction.numerator), to_monomials(fraction.denominator)};
}

inline Rational canonical_argument(Rational t) {
  if (sgn(t.get_den()) == 0) throw InputError("t has the denominator zero; give a rational number");
  t.canonicalize();
  return t;
}

}  // namespace igusa::detail
