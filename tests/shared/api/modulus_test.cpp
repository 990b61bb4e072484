#include "igusa/modulus.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <tuple>

#include "igusa/errors.hpp"
#include "support/gp.hpp"

namespace igusa {
namespace {

constexpr Options no_effort{.limits = {.factoring_effort = 0}};

std::string factored(std::string_view text, const Options& options = {}) {
  return Modulus::parse(text, options).to_string();
}

TEST(Modulus, EverySmallNumberIsTheProductOfItsPrimes) {
  for (Integer n = 1; n < 5000; ++n) {
    const Modulus modulus = Modulus::factor(n, no_effort);
    ASSERT_EQ(modulus.value(), n);
    Integer before = 1;
    for (const auto& [p, k] : modulus.factors()) {
      ASSERT_TRUE(p > before && k > 0 && mpz_probab_prime_p(p.get_mpz_t(), 20) != 0) << n;
      before = p;
    }
  }
}

TEST(Modulus, AgreesWithGp) {
  // Each number is followed by its factorization. Its primes are of about equal size, and repeat.
  const auto lines = test::run_gp(R"(
    show(n) = my(f = factor(n)); print(n); print(strjoin(vector(#f~, i, \
      if(f[i, 2] > 1, Str(f[i, 1], "^", f[i, 2]), f[i, 1])), "*"));
    known(p) = addprimes(p); p;
    setrand(1);
    for(i = 1, 120, my(b = 12 + random(21), n = 1); \
      for(j = 1, 2 + random(4), n *= known(randomprime([2^(b - 1), 2^b]))^(1 + random(5) \ 3)); \
      show(n));
    for(n = 2^64 - 40, 2^64 + 40, show(n));
    forprime(p = 4090, 4300, show(p^2); show(p * nextprime(p + 1)); show(p^2 * nextprime(p + 1)^7));
    show(known(59649589127497217) * known(5704689200685129054721));
    show(5000! / 4000!); show(known(nextprime(2^40)) * (2^521 - 1)^3))");
  ASSERT_GT(lines.size(), 500U);
  for (std::size_t i = 0; i < lines.size(); i += 2) {
    const Modulus modulus = Modulus::factor(Integer(lines[i]));
    ASSERT_EQ(modulus.to_string(), lines[i + 1]);
    ASSERT_EQ(Modulus::parse(lines[i + 1], no_effort), modulus);
  }
}

TEST(Modulus, ProductsAreNotMultipliedOut) {
  EXPECT_EQ(factored("1"), "1");
  EXPECT_EQ(factored("1^5 * 7^0"), "1");
  EXPECT_EQ(factored("6^3 * 10 * (2^2 * 15)^2"), "2^8*3^5*5^3");
  EXPECT_EQ(factored("(-2)^2 * (-3) * (-5)"), "2^2*3*5");
  EXPECT_EQ(factored("36/3 + 12"), "2^3*3");
  EXPECT_EQ(factored("12^(10^20)"), "2^200000000000000000000*3^100000000000000000000");
  EXPECT_THROW(std::ignore = Modulus::parse("12^(10^20)").value(), LimitError);
  EXPECT_EQ(
      Modulus::parse("(2^521 - 1)^3 * (2^607 - 1)", no_effort).factors(),
      (std::vector<PrimePower>{{parse_integer("2^521 - 1"), 3}, {parse_integer("2^607 - 1"), 1}}));
}

TEST(Modulus, PowersNeedNoEffort) {
  EXPECT_EQ(Modulus::factor(parse_integer("10^30000"), no_effort).to_string(), "2^30000*5^30000");
  EXPECT_EQ(Modulus::factor(parse_integer("6 * 65537^10007"), no_effort).to_string(),
            "2*3*65537^10007");
  EXPECT_EQ(Modulus::factor(parse_integer("(2^127 - 1)^12"), no_effort),
            Modulus::parse("(2^127 - 1)^12"));
}

TEST(Modulus, OneBaseHelpsToFactorAnother) {
  EXPECT_EQ(Modulus::parse("((2^127 - 1)*(2^521 - 1) + 0) * ((2^127 - 1)*(2^607 - 1) + 0)"),
            Modulus::parse("(2^127 - 1)^2 * (2^521 - 1) * (2^607 - 1)"));
}

TEST(Modulus, Refusals) {
  for (const char* text : {"0", "-6", "(-2)^3", "5 * 0", "1/2", "x", ""}) {
    EXPECT_THROW(Modulus::parse(text), InputError) << text;
  }
  EXPECT_THROW(Modulus::factor(0), InputError);
  EXPECT_THROW(Modulus::factor(-1), InputError);
  const Integer hard = parse_integer("(2^127 - 1) * (2^521 - 1)");
  try {
    ADD_FAILURE() << Modulus::factor(hard, no_effort).to_string();
  } catch (const LimitError& error) {
    EXPECT_NE(std::string(error.what()).find("give its factors"), std::string::npos);
  }
  EXPECT_THROW(Modulus::parse("2^86243 - 1", no_effort), LimitError);
  const std::atomic<bool> cancel = true;
  EXPECT_THROW(Modulus::factor(hard, {.cancel = &cancel}), Cancelled);
}

}  // namespace
}  // namespace igusa
