#include "univariate/ideals/euclid.hpp"

#include <algorithm>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/mod_poly.hpp"

namespace igusa::detail {
namespace {

TowerPoly normalized(TowerPoly f, const Power& modulus) {
  for (IntPoly& coefficient : f) Tower::reduce(coefficient, modulus);
  while (!f.empty() && f.back().is_zero()) f.pop_back();
  return f;
}

TowerPoly scaled(const Tower& tower, TowerPoly f, const IntPoly& scalar) {
  const Power p = tower.power(1);
  for (IntPoly& coefficient : f) coefficient = product(tower, coefficient, scalar, p);
  return f;
}

TowerPoly difference(const Tower& tower, TowerPoly f, const TowerPoly& g) {
  f.resize(std::max(f.size(), g.size()));
  for (std::size_t i = 0; i < g.size(); ++i) f[i] -= g[i];
  return normalized(std::move(f), tower.power(1));
}

/// Over Z_p itself there are no zero divisors to watch for, so FLINT's fast methods apply.
bool suits_flint(const Tower& tower, const TowerPoly& f) {
  return tower.height() == 0 && f.size() > 16;
}

}  // namespace

TowerDivision divide(const Tower& tower, TowerPoly f, const TowerPoly& monic,
                     const Power& modulus) {
  if (suits_flint(tower, f)) {
    const Division division =
        PolynomialsModulo(modulus.value).divide(Tower::pack(f, tower), Tower::pack(monic, tower));
    return {Tower::unpack(division.quotient, tower), Tower::unpack(division.remainder, tower)};
  }
  const std::size_t n = monic.size() - 1;
  TowerPoly quotient(f.size() > n ? f.size() - n : 0);
  for (std::size_t i = quotient.size(); i-- > 0;) {
    Tower::reduce(f[i + n], modulus);
    quotient[i] = f[i + n];
    f[i + n].negate();
    for (std::size_t j = 0; j < n && !quotient[i].is_zero(); ++j) {
      tower.add_product(f[i + j], f[i + n], monic[j], modulus);
    }
  }
  f.resize(std::min(f.size(), n));
  return {std::move(quotient), normalized(std::move(f), modulus)};
}

IntPoly inverse(const Tower& tower, const IntPoly& a) {
  if (tower.height() == 0) return IntPoly(tower.scalars().field().inverse(a[0]));
  const Tower& base = tower.base();
  const Power p = tower.power(1);

  // Invariant: previous and current are their cofactors times a, modulo the generator.
  TowerPoly previous = normalized(tower.generator(), p);
  TowerPoly current = Tower::unpack(a, base);
  TowerPoly previous_cofactor;
  TowerPoly cofactor{IntPoly(1)};
  while (!current.empty()) {
    const IntPoly scalar = inverse(base, current.back());
    current = scaled(base, std::move(current), scalar);
    cofactor = scaled(base, std::move(cofactor), scalar);
    if (current.size() == 1) return Tower::pack(cofactor, base);
    TowerDivision division = divide(base, std::move(previous), current, p);
    previous = std::exchange(current, std::move(division.remainder));
    TowerPoly next =
        difference(base, std::move(previous_cofactor), multiply(base, division.quotient, cofactor));
    previous_cofactor = std::exchange(cofactor, std::move(next));
  }
  throw ZeroDivisorFound{tower.height(), std::move(previous)};
}

TowerPoly monic(const Tower& tower, TowerPoly f) {
  if (f.empty() || f.back() == IntPoly(1)) return f;
  const IntPoly scalar = inverse(tower, f.back());
  return scaled(tower, std::move(f), scalar);
}

TowerPoly multiply(const Tower& tower, const TowerPoly& f, const TowerPoly& g) {
  const Power p = tower.power(1);
  if (suits_flint(tower, f)) {
    return normalized(Tower::unpack(Tower::pack(f, tower) * Tower::pack(g, tower), tower), p);
  }
  TowerPoly result(f.size() + g.size());
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (std::size_t j = 0; j < g.size(); ++j) tower.add_product(result[i + j], f[i], g[j], p);
  }
  return normalized(std::move(result), p);
}

TowerPoly derivative(const Tower& tower, const TowerPoly& f) {
  TowerPoly result;
  for (std::size_t i = 1; i < f.size(); ++i) result.push_back(f[i] * IntPoly(i));
  return normalized(std::move(result), tower.power(1));
}

TowerPoly gcd(const Tower& tower, TowerPoly f, TowerPoly g) {
  const Power p = tower.power(1);
  if (suits_flint(tower, g)) {
    return Tower::unpack(
        PolynomialsModulo(p.value).gcd(Tower::pack(f, tower), Tower::pack(g, tower)), tower);
  }
  while (!g.empty()) {
    g = monic(tower, std::move(g));
    TowerPoly rest = divide(tower, std::move(f), g, p).remainder;
    f = std::exchange(g, std::move(rest));
  }
  return f;
}

TowerPoly split_part(const Tower& tower, TowerPoly f, const Options& options) {
  const Power p = tower.power(1);
  // Past the degree no multiplicity is divisible by p, so f/gcd(f, f') has the same roots. Along a
  // chain it is linear, which saves the powering.
  if (f.size() > 2 && p.value >= f.size()) {
    f = divide(tower, f, gcd(tower, f, derivative(tower, f)), p).quotient;
  }
  if (f.size() <= 2) return f;

  const Tower modulo_f = tower.extended(f, 0);
  const IntPoly x = modulo_f.zero_of_generator();
  IntPoly frobenius = power_of(modulo_f, x, p.value, p, options) - x;
  Tower::reduce(frobenius, p);
  return gcd(tower, std::move(f), Tower::unpack(frobenius, tower));
}

}  // namespace igusa::detail
