#pragma once

#include <cstddef>

#include "field/poly.hpp"

namespace igusa::detail::gf {

/// Powers in F_q[x]/(f), for f monic of degree n >= 1. Elements are given by their code.
class Powering {
 public:
  explicit Powering(const Poly& f);

  /// (x + shift)^exponent mod f.
  Poly power(const Int& shift, const Int& exponent);
  /// Requires deg a < n.
  Poly square(Poly a);

 private:
  // These take and leave exactly n coefficients.
  void square_in_place(Poly& a);
  void multiply_by_linear(Poly& a, const Poly& shift);

  PolyRing& ring_;
  std::size_t n_;
  /// x^n - f, padded to n coefficients.
  Poly tail_;
  Poly scratch_;

  // Barrett's reduction, with the transforms of its two constants kept.
  bool uses_transforms_;
  Convolver::Shape shape_{};
  Spectrum reciprocal_;
  Spectrum minus_f_;
  Spectrum operand_;
  Spectrum partial_;
};

}  // namespace igusa::detail::gf
