#include <fmt/format.h>

#include "shared/api/access.hpp"
#include "shared/text/reading.hpp"

namespace igusa::test {
namespace {

Factored<IntPoly> bound(const std::string& text, const Ring& ring) {
  const Polynomial f = Polynomial::parse(text, {CoefficientOrder::ascending, ring});
  const detail::FiniteField& field = detail::Access::data(ring).field;
  return ring.kind() == Ring::Kind::power_series ? bind_power_series(f, field, {})
                                                 : bind_unramified(f, field, {});
}

/// `one` and `a` are PARI's forms of 1 and the generator, whose minimal polynomial has degree 2.
void expect_agreement_with_pari(const Ring& ring, ExpressionSource source, const std::string& one,
                                const std::string& a) {
  std::string script = "T; u; a = " + a + "; p = " + ring.p().get_str() + ";\n";
  std::vector<std::string> texts;
  while (texts.size() < 200) {
    const auto [typed, gp] = source.next(5);
    if (!mentions(typed, "x")) continue;
    texts.push_back(typed);
    script += fmt::format("print({}*({} - {}) == 0)\n", one, gp, structure(bound(typed, ring), 2));
  }
  expect_pari_confirms(script, texts);
}

TEST(OtherRings, UnramifiedAgreesWithPari) {
  expect_agreement_with_pari(Ring::unramified(9, {2, 2, 1}), {{"x", "a", "a", "p"}, {"2", "3"}},
                             "1", "Mod(u, u^2 + 2*u + 2)");
}

TEST(OtherRings, PowerSeriesAgreeWithPari) {
  expect_agreement_with_pari(Ring::power_series(9, {2, 2, 1}),
                             {{"x", "a", "T", "p"}, {"2", "a", "(a + 2)"}}, "a^0",
                             "ffgen(Mod(1, 3)*(u^2 + 2*u + 2))");
  expect_agreement_with_pari(Ring::power_series(4, {1, 1, 1}), {{"x", "a", "T"}, {"3", "a"}}, "a^0",
                             "ffgen(Mod(1, 2)*(u^2 + u + 1))");
}

TEST(OtherRings, LettersAreConstantsOnlyWhereTheRingHasThem) {
  const Ring series = Ring::power_series(4);
  EXPECT_EQ(Polynomial::parse("aTx + xT", {.over = series}).to_string(), "a*T*x + x*T");
  EXPECT_EQ(Polynomial::parse("a + T^2", {.over = series}).variable(), "x");
  EXPECT_EQ(Polynomial::parse("a + T^2", {.over = Ring::power_series(2)}).variable(), "a");
  EXPECT_EQ(Polynomial::parse("a + T^2", {.over = Ring::unramified(4)}).variable(), "T");
  EXPECT_EQ(structure(bound("[T, a]", series), 2), structure(bound("a*x + T", series), 2));
  for (const char* text : {"x + a", "x + T"}) {
    const Polynomial f = Polynomial::parse(text, {.over = series});
    EXPECT_EQ(detail::bind_rational(f), nullptr);
    EXPECT_TRUE(mentions(message_of<InputError>([&] { detail::bind_padic(f, 2, {}); }),
                         "not in this ring"));
  }
}

TEST(OtherRings, ExponentsAreIntegersInEveryCharacteristic) {
  const Ring ring = Ring::power_series(3);
  const auto same = [&](const char* text, const char* clean) {
    EXPECT_EQ(structure(bound(text, ring)), structure(bound(clean, ring)));
  };
  same("x^(p + 3) + p*x - T^(9/3)", "x^6 + 2*T^3");
  same("(x + 1)^(3^30) + 0*T", "x^(3^30) + 1");
  same("(x + T)^10 + 1", "x^10 + T*x^9 + T^9*x + T^10 + 1");
}

TEST(OtherRings, IntegralityOverPowerSeries) {
  const Ring ring = Ring::power_series(3);
  const auto f = bound("(3*x + 6)^2/9", ring);
  EXPECT_TRUE(f.divisors.empty());
  EXPECT_EQ(f.factors[0].terms, (detail::Terms<IntPoly>{{0, IntPoly(2)}, {1, IntPoly(1)}}));
  EXPECT_TRUE(bound("(3*x + 6)^2/3", ring).is_zero());
  EXPECT_TRUE(bound("3*x + 3*T", ring).is_zero());
  for (const char* text : {"x/3 + 1", "x/3 + T", "x/T", "x + O(T^-1)"}) {
    EXPECT_THROW(bound(text, ring), InputError) << text;
  }
}

TEST(OtherRings, InexactCoefficients) {
  const auto errors = [](const char* text, const Ring& ring) {
    return bound(text, ring).factors[0].errors;
  };
  const Ring series = Ring::power_series(3);
  using Errors = detail::Terms<std::uint64_t>;
  EXPECT_EQ(errors("T^2*(1 + O(T^3))*x + O(T)", series), (Errors{{0, 1}, {1, 5}}));
  EXPECT_EQ(errors("(9*a + 3)*O(3^2)*x + 1", Ring::unramified(9)), (Errors{{1, 3}}));
  for (const char* text : {"x + O(3)", "x + O(4)", "x + O(1 + T)"}) {
    EXPECT_THROW(bound(text, series), InputError) << text;
  }
}

TEST(OtherRings, Sizes) {
  const Integer p = (Integer(1) << 61) - 1;
  const Ring ring = Ring::power_series(p * p, {1, 0, 1});
  const auto f = bound("(x + T + a)^200 + T", ring);
  ASSERT_EQ(f.factors[0].terms.size(), 201);
  // The coefficient of x^199 is 200 (a + T).
  EXPECT_EQ(f.factors[0].terms[199].coefficient, IntPoly(detail::Terms<Int>{{1, 200}, {2, 200}}));
  for (const char* text : {"x + T^(10^18)", "(x + T + a)^1000000 + T"}) {
    EXPECT_THROW(bound(text, ring), LimitError) << text;
  }
  EXPECT_THROW(bound("x + (a + 2)^(10^12)", Ring::unramified(9)), LimitError);
}

}  // namespace
}  // namespace igusa::test
