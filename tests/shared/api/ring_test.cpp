#include "igusa/ring.hpp"

#include <gtest/gtest.h>

#include <array>
#include <tuple>

#include "igusa/errors.hpp"
#include "shared/integers/primality.hpp"
#include "support/gp.hpp"

namespace igusa::detail {
namespace {

std::string ring_refusal(std::string_view text, std::string_view minimal_polynomial = {}) {
  try {
    return "accepted as " + Ring::parse(text, minimal_polynomial).to_string();
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Primality, AgreesWithGmp) {
  for (const Integer& start :
       {Integer(-5), Integer("4294966000"), Integer("18446744073709549000")}) {
    for (Integer n = start; n < start + 6000; ++n) {
      ASSERT_EQ(is_prime(Int(n)), n > 0 && mpz_probab_prime_p(n.get_mpz_t(), 30) != 0) << n;
    }
  }
  // Strong pseudoprimes to base 2, and squares.
  for (const char* n : {"3215031751", "1093^2", "3511^2", "3825123056546413051", "(2^61 - 1)^2",
                        "318665857834031151167461", "2^67 - 1", "2^128 + 1"}) {
    EXPECT_FALSE(is_prime(Int(parse_integer(n)))) << n;
  }
  // The last prime is remembered, and nothing else is.
  for (const std::uint64_t bits : {61U, 2203U}) {
    for (const int less : {1, 1, 3, 3, 1}) EXPECT_EQ(is_prime(pow(2, bits) - less), less == 1);
  }
  EXPECT_THROW(is_prime(pow(2, 86243) - 1), LimitError);
}

TEST(Ring, Spellings) {
  for (const char* text : {"Zp(3)", "Z_3", " zp ( 3 ) ", "Z_{3}", "pAdicRing(3)", "\\mathbb{Z}_3",
                           "Zp(2^2 - 1)", "ℤ_3"}) {
    EXPECT_EQ(Ring::parse(text), Ring(3)) << text;
  }
  for (const char* text : {"Zq(9)", "Zq(3^2)", "Zq(9, names='a')", "Z_q(9)"}) {
    EXPECT_EQ(Ring::parse(text).to_string(), "Zq(9)") << text;
  }
  for (const char* text :
       {"GF(4)[[T]]", "GF(2^2)[[T]]", "F_4[[T]]", "GF(4) [[ T ]]", "GF(2, 2)[[T]]", "F_{2^2}[[T]]",
        "GF(4, 'a')[['T']]", "PowerSeriesRing(GF(4))", "PowerSeriesRing(FiniteField(4), 'T')"}) {
    EXPECT_EQ(Ring::parse(text).to_string(), "GF(4)[[T]]") << text;
  }
  EXPECT_TRUE(Ring::parse("Zq(3)").minimal_polynomial().empty());
  EXPECT_EQ(Ring::parse("Zq(9)", "a^2 + 1"), Ring::unramified(9, {1, 0, 1}));
  EXPECT_NE(Ring::parse("Zq(9)", "a^2 + 1"), Ring::unramified(9));
}

TEST(Ring, RefusalsNameTheirCause) {
  const std::vector<std::array<const char*, 3>> cases{
      {"Zp(15)", "", "15 is not prime (15 = 3 * 5)"},
      {"Zp(-3)", "", "-3 is not prime"},
      {"Z_9", "", "Zq(9)"},
      {"Zq(6)", "", "6 is not a prime power (6 = 2 * 3)"},
      {"Zq(1)", "", "not a prime power"},
      {"Zq(36)", "", "not a prime power"},
      {"Zp(3, 20)", "", "no precision"},
      {"Zp(3", "", "closing )"},
      {"Zp(3)x", "", "more text"},
      {"Zp()", "", "the ring's size"},
      {"Qp(3)", "", "not a field"},
      {"GF(4)", "", "[[T]]"},
      {"GF(4)[[t]]", "", "in T"},
      {"", "", "not known"},
      {"Zq(9)", "a^2 - 1", "reducible mod 3"},
      {"Zq(9)", "2*a^2 + 2", "monic"},
      {"Zq(9)", "a^3 + a + 1", "degree 3"},
      {"Zq(9)", "0", "is 0"},
      {"Zq(9)", "a^2 + 1/2", "integer coefficients"},
      {"Zq(3)", "a + 1", "no generator"},
      {"Zp(3)", "a^2 + 1", "no generator"}};
  for (const auto& [text, m, cause] : cases) {
    EXPECT_NE(ring_refusal(text, m).find(cause), std::string::npos) << ring_refusal(text, m);
  }
  EXPECT_THROW(Ring::parse("Zq(2^2000)"), LimitError);
  EXPECT_THROW(Ring::parse("GF(2, 10^15)[[T]]"), LimitError);
  EXPECT_THROW(Ring::parse("Zq(9)", "(a + 1)^(10^9)"), LimitError);
}

TEST(Ring, DefaultMinimalPolynomials) {
  EXPECT_EQ(Ring::unramified(9).minimal_polynomial(), (std::vector<Integer>{2, 2, 1}));
  EXPECT_EQ(Ring::power_series(8).minimal_polynomial(), (std::vector<Integer>{1, 1, 0, 1}));
  std::string script;
  for (const char* q : {"(2^61 - 1)^2", "(2^61 - 1)^17", "(2^255 - 19)^5", "2^420", "1000003^4"}) {
    const Ring ring = Ring::unramified(parse_integer(q));
    script += "m = Polrev([";
    for (const Integer& c : ring.minimal_polynomial()) script += c.get_str() + ",";
    script += "0]); p = " + ring.p().get_str() +
              "; print(polisirreducible(m * Mod(1, p)) && p^poldegree(m) == " + q + ")\n";
  }
  EXPECT_EQ(test::run_gp(script), std::vector<std::string>(5, "1"));
}

TEST(Ring, ElementsAndCodes) {
  const Ring series = Ring::power_series(4);
  EXPECT_EQ(series.element(3 + 2 * 16 + 3 * 64 + 256), "a + 1 + a*T^2 + (a + 1)*T^3 + T^4");
  EXPECT_EQ(series.code("(1 + T)^(2^40 + 1) * a^2", 5), 3 + 3 * 4);
  EXPECT_EQ(series.code("T", parse_integer("10^30")), 4);
  const Ring unramified = Ring::unramified(9, {1, 0, 1});
  EXPECT_EQ(unramified.element(1 + 2 * 3 + 9), "2*a + 4");
  EXPECT_EQ(unramified.code("a^2", 2), 2 + 2 * 9);
  EXPECT_EQ(unramified.code("(3*a + 6)/6", 1), 1 + 2 * 3);
  EXPECT_EQ(Ring(5).code("-1/2 + 5", 2), 17);
  EXPECT_EQ(Ring(5).code("5^(10^15)", 9), 0);
  EXPECT_THROW(std::ignore = Ring(5).code("1/5", 2), InputError);
  EXPECT_THROW(std::ignore = Ring(5).code("a", 2), InputError);
  EXPECT_THROW(std::ignore = Ring(5).code("-1", parse_integer("10^18")), LimitError);
  EXPECT_THROW(std::ignore = series.element(-1), InputError);

  gmp_randclass random(gmp_randinit_default);
  for (const char* name :
       {"Zp(7)", "Zq(7)", "Zq(8)", "GF(3)[[T]]", "GF(27)[[T]]", "Zq((2^89-1)^2)"}) {
    const Ring ring = Ring::parse(name);
    for (std::uint64_t k = 0; k < 40; ++k) {
      const Integer code = random.get_z_range(pow(Int(ring.q()), k).to_integer());
      EXPECT_EQ(ring.code(ring.element(code), k), code) << name;
      EXPECT_EQ(ring.code(ring.element(code), k / 2),
                code % pow(Int(ring.q()), k / 2).to_integer());
    }
  }
}

}  // namespace
}  // namespace igusa::detail
