// Polynomials modulo any integer > 1: FLINT's fmpz_mod_poly, taking and giving IntPoly.
#pragma once

#include <optional>

#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"
// clang-format off
#include <flint/fmpz_mod.h>
// clang-format on

namespace igusa::detail {

struct Division {
  IntPoly quotient;
  IntPoly remainder;
};

/// Arguments may have any integer coefficients; results have least non-negative residues.
class PolynomialsModulo {
 public:
  explicit PolynomialsModulo(const Int& modulus) { fmpz_mod_ctx_init(context_, modulus.raw()); }
  PolynomialsModulo(const PolynomialsModulo&) = delete;
  PolynomialsModulo& operator=(const PolynomialsModulo&) = delete;
  ~PolynomialsModulo() { fmpz_mod_ctx_clear(context_); }

  /// Requires the divisor's leading coefficient to be a unit.
  [[nodiscard]] Division divide(const IntPoly& f, const IntPoly& divisor) const;

  // The rest require a prime modulus.

  /// Monic.
  [[nodiscard]] IntPoly gcd(const IntPoly& f, const IntPoly& g) const;
  /// The inverse of f modulo a non-constant m, if there is one.
  [[nodiscard]] std::optional<IntPoly> inverse(const IntPoly& f, const IntPoly& m) const;
  [[nodiscard]] bool is_irreducible(const IntPoly& f) const;

 private:
  fmpz_mod_ctx_t context_;
};

}  // namespace igusa::detail
