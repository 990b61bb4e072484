// Polynomials over a tower mod p, handled as if the tower were a field. Where that fails, the
// failure is a factor of one generator.
#pragma once

#include <cstddef>

#include "igusa/options.hpp"
#include "univariate/ideals/tower.hpp"

namespace igusa::detail {

/// Thrown on an attempt to invert a zero divisor. It never leaves the engine.
struct ZeroDivisorFound {
  /// The generator at this height, counted from 1, has...
  std::size_t height = 0;
  /// ...this proper monic factor mod p.
  TowerPoly factor;
};

struct TowerDivision {
  TowerPoly quotient;
  TowerPoly remainder;
};

/// Division by a monic polynomial, modulo any power of p.
TowerDivision divide(const Tower& tower, TowerPoly f, const TowerPoly& monic, const Power& modulus);

// The rest work mod p, on reduced input.

/// Requires a != 0.
IntPoly inverse(const Tower& tower, const IntPoly& a);
/// Zero stays zero.
TowerPoly monic(const Tower& tower, TowerPoly f);
TowerPoly multiply(const Tower& tower, const TowerPoly& f, const TowerPoly& g);
TowerPoly derivative(const Tower& tower, const TowerPoly& f);
/// The monic gcd. Requires f monic.
TowerPoly gcd(const Tower& tower, TowerPoly f, TowerPoly g);

/// gcd(f, x^p - x) for a monic f: the product of its distinct linear factors.
TowerPoly split_part(const Tower& tower, TowerPoly f, const Options& options);

}  // namespace igusa::detail
