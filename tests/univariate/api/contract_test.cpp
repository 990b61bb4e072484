#include <gtest/gtest.h>

#include <atomic>

#include "support/clustered.hpp"

namespace igusa::test {
namespace {

Polynomial read(std::string_view text) {
  return Polynomial::parse(text);
}

TEST(Zero, VanishesEverywhere) {
  const Zeta z = zeta(read("0"), 5);
  EXPECT_EQ(z.function(), (RationalFunction{{}, {{0, 1}}}));
  EXPECT_EQ(z.poincare(), (RationalFunction{{{0, 1}}, {{0, 1}, {1, -1}}}));
  EXPECT_EQ(z.stable_from(), std::nullopt);
  EXPECT_EQ(z.count(3), 125);
  EXPECT_EQ(z.series(2), (std::vector<Rational>{0, 0}));
  EXPECT_THROW((void)z.poincare_value(1), InputError);
  EXPECT_EQ(roots(read("0"), 5, 3).count(), 125);
  EXPECT_EQ(split_ideals(read("0"), 5, 3).count, 125);
  EXPECT_EQ(greenberg(read("0"), 5)(3), 0);
  EXPECT_THROW(padic_roots(read("0"), 5, 3), InputError);
  EXPECT_THROW(tree(read("0"), 5), InputError);
}

TEST(Denominators, MatterOnlyThroughTheWholePolynomial) {
  EXPECT_EQ(zeta(read("x^2/4 - 9/2"), 3), zeta(read("x^2 - 18"), 3));
  EXPECT_EQ(zeta(read("(x/3 + 1)*(3*x - 9)"), 3), zeta(read("x^2 - 9"), 3));
  EXPECT_THROW(zeta(read("x^2/3 + 1"), 3), InputError);
  EXPECT_THROW(count(read("x/2"), Modulus::factor(6)), InputError);
}

TEST(HugeArguments, AreAnsweredWhenTheAnswerIsSmall) {
  EXPECT_EQ(count(read("x^2 - 17"), 2, power(10, 18)), 4);
  EXPECT_EQ(count(read("x^2 - 17"), 2, power(10, 40)), 4);
  EXPECT_EQ(count(read("x^2 + 1"), 2, power(10, 40)), 0);
  EXPECT_EQ(count(read("(x - 5)^1000000"), 7, 3), 49);
  EXPECT_EQ(count(read("x^1000000 - 1"), 5, 20), 4 * power(5, 6));
  EXPECT_EQ(count(read("x^(10^18) - 1"), 5, 30), 4 * power(5, 18));
  EXPECT_EQ(count(read("(x^2 - 1)^(10^18)"), 2, 5), 16);
  EXPECT_EQ(count(read("x^2*(x^2 + 1)^2 + 0"), Modulus::parse("7^3")), 7);
  EXPECT_EQ(count(read("(x^2 + 1)^2"), Modulus::parse("3 * 5^(10^17)")), 0);
  EXPECT_EQ(zeta(read("3^1000*x^(10^18)"), 3).stable_from(), 0U);
  EXPECT_EQ(greenberg(read("x^3"), 2)(power(10, 30)), 3 * power(10, 30) - 2);
}

TEST(HugeArguments, AreRefusedWhenItIsNot) {
  EXPECT_THROW(count(read("x^2"), 3, power(10, 17)), LimitError);
  EXPECT_THROW(roots(read("x^2 - 7"), 3, power(10, 17)), LimitError);
  EXPECT_THROW(padic_roots(read("x^2 - 7"), 3, power(10, 17)), LimitError);
  EXPECT_THROW(split_ideals(read("x^2 - 7"), 3, power(10, 17)), LimitError);
  EXPECT_THROW(zeta(read("(x^2 - 3^20)^(10^18)"), 3), LimitError);
  EXPECT_THROW((void)zeta(read("x^(10^12)"), 3).poincare(), LimitError);
  EXPECT_THROW((void)zeta(read("x"), 3).series(SIZE_MAX), LimitError);
  const Zeta deep = zeta(read("x^2 - 3^400000"), 3);
  EXPECT_THROW((void)deep.function(), LimitError);
  EXPECT_EQ(deep.value(1), 1);
  EXPECT_EQ(deep.value(0), Rational(2, 3));
  EXPECT_EQ(deep.count(power(10, 6)), 2 * power(3, 200000));
}

TEST(Arguments, AreChecked) {
  EXPECT_THROW(count(read("x"), 3, -1), InputError);
  EXPECT_THROW(roots(read("x"), 3, -1), InputError);
  EXPECT_THROW(zeta(read("x"), Ring::unramified(9), {Method::ideals}), InputError);
  EXPECT_THROW(split_ideals(read("x"), Ring::power_series(3), 1), InputError);
  EXPECT_THROW(split_ideals(read("x + O(3^5)"), 3, 1), InputError);
}

TEST(Arguments, ThePrimeInFNeedsAPrimePowerModulus) {
  EXPECT_EQ(count(read("x^2 - p^2"), Modulus::factor(27)), 6);
  for (const char* f : {"x^2 - p", "x + O(3^5)"}) {
    EXPECT_THROW(count(read(f), Modulus::factor(15)), InputError);
    EXPECT_THROW(roots(read(f), Modulus::factor(15)), InputError);
  }
}

TEST(Cancellation, Throws) {
  const std::atomic<bool> cancel = true;
  for (const Method method : {Method::automatic, Method::ideals}) {
    EXPECT_THROW(zeta(read("x^2 - 3^40"), 3, {method, {}, &cancel}), Cancelled);
  }
  EXPECT_THROW(Polynomial::parse("(x + 1)^50*(x + 2) + 7", {.cancel = &cancel}), Cancelled);
}

TEST(Temporaries, GiveListsThatOutliveThem) {
  const auto& groups = zeta(read("x^2"), 3).roots();
  const auto& components = roots(read("x^2"), 3, 4).components();
  const auto& factors = Modulus::factor(12).factors();
  const auto& minimal = Ring::unramified(4).minimal_polynomial();
  EXPECT_EQ(groups, (std::vector<RootGroup>{{2, 0, 1}}));
  EXPECT_EQ(components, (std::vector<RootComponent>{{3, 4, {{0, 9, 2}}}}));
  EXPECT_EQ(factors, (std::vector<PrimePower>{{2, 2}, {3, 1}}));
  EXPECT_EQ(minimal, (std::vector<Integer>{1, 1, 1}));
}

}  // namespace
}  // namespace igusa::test
