#include "univariate/ideals/splitting.hpp"

#include <utility>

namespace igusa::detail {
namespace {

const Tower& at_height(const Tower& tower, std::size_t height) {
  const Tower* lower = &tower;
  while (lower->height() > height) lower = &lower->base();
  return *lower;
}

/// The monic factor of h mod p^precision that is u mod p. Newton's iteration: if h = u v + r, then
/// u moves by r/v modulo u.
TowerPoly lift_factor(const Tower& base, const TowerPoly& h, TowerPoly u, std::uint64_t precision) {
  const auto modulo_u = [&] { return u.size() > 2 ? base.extended(u, 0) : base; };
  const auto element = [&](TowerPoly f, const Power& modulus) {
    return Tower::pack(divide(base, std::move(f), u, modulus).remainder, base);
  };
  const Power p = base.power(1);
  const IntPoly inverse_mod_p = inverse(modulo_u(), element(divide(base, h, u, p).quotient, p));
  for (const std::uint64_t digits : newton_schedule(precision)) {
    const Power modulus = base.power(digits);
    const Tower ring = modulo_u();
    TowerDivision division = divide(base, h, u, modulus);
    const IntPoly v = element(std::move(division.quotient), modulus);
    const IntPoly v_inverse = lift_inverse(ring, v, inverse_mod_p, (digits + 1) / 2);
    const TowerPoly move = Tower::unpack(
        product(ring, Tower::pack(division.remainder, base), v_inverse, modulus), base);
    for (std::size_t i = 0; i < move.size(); ++i) Tower::reduce(u[i] += move[i], modulus);
  }
  return u;
}

}  // namespace

TowerMap::TowerMap(const Tower& source, std::size_t height, TowerPoly factor, Power modulus)
    : factor_(std::move(factor)), modulus_(std::move(modulus)) {
  for (std::size_t h = height; h <= source.height(); ++h) sources_.push_back(at_height(source, h));
  const Tower& base = sources_[0].base();
  targets_.push_back(factor_.size() > 2 ? base.extended(factor_, sources_[0].variable()) : base);
  for (std::size_t above = 1; above < sources_.size(); ++above) {
    TowerPoly generator = sources_[above].generator();
    for (IntPoly& coefficient : generator) coefficient = project(above - 1, coefficient);
    targets_.push_back(targets_.back().extended(std::move(generator), sources_[above].variable()));
  }
}

IntPoly TowerMap::project(std::size_t above, const IntPoly& a) const {
  const Tower& base = sources_[above].base();
  TowerPoly f = Tower::unpack(a, base);
  if (above == 0) return Tower::pack(divide(base, std::move(f), factor_, modulus_).remainder, base);
  for (IntPoly& coefficient : f) coefficient = project(above - 1, coefficient);
  return Tower::pack(f, targets_[above - 1]);
}

std::array<TowerMap, 2> split(const Tower& tower, ZeroDivisorFound found, std::uint64_t precision) {
  const Power modulus = tower.power(precision);
  while (true) {
    const Tower& level = at_height(tower, found.height);
    try {
      TowerPoly u = lift_factor(level.base(), level.generator(), found.factor, precision);
      TowerPoly v = divide(level.base(), level.generator(), u, modulus).quotient;
      return {TowerMap(tower, found.height, std::move(u), modulus),
              TowerMap(tower, found.height, std::move(v), modulus)};
    } catch (ZeroDivisorFound& lower) {
      // The lifting met a zero divisor further down. Split there; this factor will be met again.
      found = std::move(lower);
    }
  }
}

}  // namespace igusa::detail
