#include <gtest/gtest.h>

#include "support/clustered.hpp"

namespace igusa::test {
namespace {

template <class Call>
std::optional<std::uint64_t> refused_at(Call call) {
  try {
    call();
    return std::nullopt;
  } catch (const PrecisionError& error) {
    return error.certain_up_to();
  }
}

void expect_same_zeta(const char* inexact, const char* exact, int p) {
  EXPECT_EQ(zeta(Polynomial::parse(inexact), p), zeta(Polynomial::parse(exact), p)) << inexact;
}

TEST(Inexact, AnswersWhenEveryLiftAgrees) {
  expect_same_zeta("x^2 - 17 + O(2^10)", "x^2 - 17", 2);
  expect_same_zeta("x^2 - 17 + O(2^3)", "x^2 - 17", 2);
  expect_same_zeta("(1 + O(5^4))*x^2 + (2 + 3*5 + O(5^4))", "x^2 + 17", 5);
  expect_same_zeta("(x - 3 + O(5^9))^2", "(x - 3)^2", 5);
  // An error in a high coefficient fades near 0.
  expect_same_zeta("(1 + O(5))*x^2 - 5^10", "x^2 - 5^10", 5);
  expect_same_zeta("(1 + O(5))*x^2", "x^2", 5);
  // The root moves, but there is always exactly one.
  expect_same_zeta("x^3 + 5*x + O(5^2)", "x^3 + 5*x", 5);
  expect_same_zeta("5*x + O(5)", "5*x", 5);
}

TEST(Inexact, SaysHowFarTheCountsAreCertain) {
  const auto limit = [](const char* text, int p) {
    return refused_at([&] { zeta(Polynomial::parse(text), p); });
  };
  EXPECT_EQ(limit("x^2 + O(5^4)", 5), 4U);
  EXPECT_EQ(limit("x^2 - 17 + O(2^2)", 2), 2U);
  EXPECT_EQ(limit("x^2 - 6*x + 9 + O(5^9)", 5), 9U);
  EXPECT_EQ(limit("(x - 3 + O(5^9))*(x - 3)", 5), 18U);
  EXPECT_EQ(limit("O(5^3)", 5), 3U);
  EXPECT_EQ(count(Polynomial::parse("x^2 + O(5^4)"), 5, 4), 25);
}

TEST(Inexact, NamesRootsOnlyToTheDigitsThatAreCertain) {
  const Polynomial f = Polynomial::parse("x^2 - 17 + O(2^10)");
  EXPECT_EQ(refused_at([&] { padic_roots(f, 2, 20); }), 9U);
  EXPECT_EQ(refused_at([&] { roots(f, 2, 20); }), 10U);
  EXPECT_EQ(roots(f, 2, 10), roots(Polynomial::parse("x^2 - 17"), 2, 10));
}

TEST(Inexact, AgreesWithRandomLifts) {
  Dice dice(7);
  int answered = 0;
  int refused = 0;
  for (const Sample& sample : samples(7, 400, tiny_primes(), 2)) {
    std::string text = "0";
    std::vector<Integer> steps;
    for (std::size_t i = 0; i < sample.expanded.size(); ++i) {
      const std::uint64_t n = dice.between(0, 14);
      const bool exact = dice.between(0, 2) == 0;
      steps.push_back(exact ? Integer(0) : power(sample.p, n));
      const std::string error = " + O(" + sample.p.get_str() + "^" + std::to_string(n) + ")";
      text +=
          " + (" + sample.expanded[i].get_str() + (exact ? "" : error) + ")*x^" + std::to_string(i);
    }
    SCOPED_TRACE(text);
    const Polynomial f = Polynomial::parse(text);
    const auto counts_limit = refused_at([&] { zeta(f, sample.p); });
    const std::uint64_t roots_k = refused_at([&] { roots(f, sample.p, 20); }).value_or(20);
    ++(counts_limit ? refused : answered);
    for (int trial = 0; trial < 6; ++trial) {
      Coefficients lift = sample.expanded;
      for (std::size_t i = 0; i < lift.size(); ++i) lift[i] += steps[i] * dice.below(1000);
      if (counts_limit) {
        EXPECT_EQ(count(f, sample.p, *counts_limit),
                  count(polynomial(lift), sample.p, *counts_limit));
      } else {
        EXPECT_EQ(zeta(f, sample.p), zeta(polynomial(lift), sample.p));
      }
      EXPECT_EQ(roots(f, sample.p, roots_k), roots(polynomial(lift), sample.p, roots_k));
    }
  }
  EXPECT_GT(answered, 50);
  EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace igusa::test
