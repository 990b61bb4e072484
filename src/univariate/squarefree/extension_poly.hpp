// Polynomials over F_p[a]/(m), for any prime p and monic m. Arithmetic is quadratic in the degree,
// on flat vectors of residues; at a few hundred terms that is much faster than FLINT's fq_poly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"

namespace igusa::detail {

/// F_p[a]/(m). If m is reducible, a computation that meets no zero divisor holds in each of the
/// residue fields.
struct Extension {
  /// A zero `minimal_polynomial` stands for F_p itself.
  Extension(Int prime, const IntPoly& minimal_polynomial, const Options& checks);

  Int p;
  IntPoly m;
  std::size_t n;
  const Options* options;
};

/// Thrown on having to invert a zero divisor.
class ZeroDivisor : public std::exception {};

/// An element is a polynomial in a of degree below n. The ring must outlive the polynomial.
class ExtensionPoly {
 public:
  /// Entry i n + j of `flat`, any integer, is the coefficient of x^i a^j.
  explicit ExtensionPoly(const Extension& ring, const IntPoly& flat = {});

  /// The degree plus one; 0 for the zero polynomial.
  [[nodiscard]] std::size_t length() const noexcept { return residues_.size() / ring_->n; }
  /// Laid out as for the constructor, with entries in [0, p).
  [[nodiscard]] IntPoly lift() const;
  /// The element that multiplies x^i.
  IntPoly operator[](std::size_t i) const;
  /// The value at t in [0, p).
  [[nodiscard]] IntPoly at(const Int& t) const;

  /// Adds element * x^shift * f, for an element with entries in [0, p).
  void add_multiple(const IntPoly& element, std::size_t shift, const ExtensionPoly& f);
  [[nodiscard]] ExtensionPoly scaled(const IntPoly& element) const;
  /// Zero stays zero.
  [[nodiscard]] ExtensionPoly monic() const;

  ExtensionPoly operator-(const ExtensionPoly& other) const;
  ExtensionPoly operator*(const ExtensionPoly& other) const;
  /// Both require a monic divisor.
  ExtensionPoly operator/(const ExtensionPoly& divisor) const;
  ExtensionPoly operator%(const ExtensionPoly& divisor) const;
  /// Monic.
  friend ExtensionPoly gcd(ExtensionPoly a, ExtensionPoly b);
  friend ExtensionPoly derivative(const ExtensionPoly& f);

 private:
  void trim();
  void multiply_by_generator();
  /// Leaves the remainder, and writes the quotient if asked to.
  void divide(const ExtensionPoly& divisor, IntPoly* quotient);

  const Extension* ring_;
  std::vector<Int> residues_;
};

}  // namespace igusa::detail
