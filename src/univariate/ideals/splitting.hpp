// Splitting a tower in two along a factor of one generator.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "univariate/ideals/euclid.hpp"
#include "univariate/ideals/tower.hpp"

namespace igusa::detail {

/// The map onto the tower in which one generator is replaced by a factor of it, modulo a power of
/// p. A linear factor is substituted away.
class TowerMap {
 public:
  TowerMap(const Tower& source, std::size_t height, TowerPoly factor, Power modulus);

  [[nodiscard]] const Tower& target() const { return targets_.back(); }
  IntPoly operator()(const IntPoly& a) const { return project(targets_.size() - 1, a); }

 private:
  /// Projects an element of the tower that ends `above` levels over the replaced generator.
  [[nodiscard]] IntPoly project(std::size_t above, const IntPoly& a) const;

  TowerPoly factor_;
  Power modulus_;
  std::vector<Tower> sources_;
  std::vector<Tower> targets_;
};

/// The two halves of a tower. The factors are Hensel-lifted to `precision` digits, so the zeros,
/// and with them the meaning of every later digit, stay as they were.
std::array<TowerMap, 2> split(const Tower& tower, ZeroDivisorFound found, std::uint64_t precision);

}  // namespace igusa::detail
