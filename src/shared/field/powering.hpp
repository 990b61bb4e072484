#pragma once

#include <cstddef>
#include <vector>

#include "shared/field/poly.hpp"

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
  enum class Reduction {
    schoolbook,
    /// For a long f with few terms: the square by transforms, and the division term by term.
    sparse,
    /// For any other long f, with the transforms of the two constants kept.
    barrett,
  };

  // These take and leave exactly length_ coefficients. After a squaring the degree is below n.
  void square_in_place(Poly& a);
  void square_sparse(Poly& a);
  void square_barrett(Poly& a);
  void multiply_by_linear(Poly& a, const Poly& shift);
  /// Replaces the term in x^n, for an array of n + 1 coefficients.
  void fold_top(Word* a) const;

  PolyRing& ring_;
  std::size_t n_;
  /// n, or n + 1 if the transforms have room for it: a product by x then needs no reduction.
  std::size_t length_;
  /// x^n - f, padded to n coefficients.
  Poly tail_;
  Poly scratch_;

  Reduction reduction_ = Reduction::schoolbook;
  /// Of the terms of the tail, ascending, if the reduction is sparse.
  std::vector<std::size_t> exponents_;
  Convolver::Shape shape_{};
  Spectrum reciprocal_;
  Spectrum minus_f_;
  Spectrum operand_;
  Spectrum partial_;
};

/// (x + shift)^exponent mod f, for f monic of positive degree.
Poly power_mod(const Int& shift, const Int& exponent, const Poly& f);

}  // namespace igusa::detail::gf
