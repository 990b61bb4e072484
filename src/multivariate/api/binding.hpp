// What the engines are given of a public polynomial. Products and powers stay as they were written,
// so bases may share factors. Zero has the constant 0.
#pragma once

#include "igusa/multivariate/polynomial.hpp"
#include "igusa/ring.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// f times a unit of Z_p. Throws InputError unless the ring is Z_p and f is integral at p.
MPolyProduct bound_at(const multivariate::Polynomial& f, const Ring& ring, const Options& options);

struct RationalProduct {
  MPolyProduct numerator;
  /// Positive, and coprime to the numerator's constant.
  Int denominator;
};

/// Throws InputError if f mentions p.
RationalProduct bound_over_q(const multivariate::Polynomial& f, const Options& options);

/// The way back, for results and messages.
multivariate::Polynomial public_polynomial(const MPoly& f, std::vector<std::string> variables);

}  // namespace igusa::detail
