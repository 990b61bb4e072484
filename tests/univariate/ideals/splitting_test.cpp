#include "univariate/ideals/splitting.hpp"

#include <gtest/gtest.h>

#include "support/clustered.hpp"

namespace igusa::detail {
namespace {

// A tower of three quadratic generators (x_i - u_i)(x_i - v_i), where u_i and v_i depend on the
// variable before. Then x_i - u_i is a zero divisor at height i + 1.
TEST(Splitting, ATowerOfThreeSplitsAtEveryHeight) {
  const FiniteField field(pow(Int(2), 255) - 19);
  const Limits limits;
  Tower tower{Padic(field, limits)};
  const Power modulus = tower.power(6);
  test::Dice dice(36);
  IntPoly variable(1);
  IntPoly mixture;
  std::vector<IntPoly> zero_divisors;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto draw = [&] { return IntPoly(Int(dice.below(modulus.value.to_integer()))); };
    const IntPoly minus_u = product(tower, variable, draw(), modulus) + draw();
    const IntPoly minus_v = product(tower, variable, draw(), modulus) + draw();
    tower = tower.extended(
        {product(tower, minus_u, minus_v, modulus), minus_u + minus_v, IntPoly(1)}, i);
    variable = tower.zero_of_generator();
    zero_divisors.push_back(variable + minus_u);
    mixture = product(tower, mixture + draw(), variable + draw(), modulus);
  }

  for (std::size_t i = 0; i < 3; ++i) {
    try {
      IntPoly residue = zero_divisors[i];
      inverse(tower, residue %= field.p());
      ADD_FAILURE() << "inverted a zero divisor";
    } catch (const ZeroDivisorFound& found) {
      EXPECT_EQ(found.height, i + 1);
      int vanishing = 0;
      for (const TowerMap& project : split(tower, found, modulus.exponent)) {
        EXPECT_EQ(project.target().degree(), 4U);
        EXPECT_EQ(project(product(tower, mixture, mixture, modulus)),
                  product(project.target(), project(mixture), project(mixture), modulus));
        vanishing += project(zero_divisors[i]).is_zero() ? 1 : 0;
      }
      EXPECT_EQ(vanishing, 1);
    }
  }
}

}  // namespace
}  // namespace igusa::detail
