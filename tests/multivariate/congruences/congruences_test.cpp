#include "igusa/multivariate/congruences.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "igusa/errors.hpp"
#include "multivariate/api/binding.hpp"
#include "multivariate/congruences/hensel.hpp"
#include "support/cases.hpp"

namespace igusa::multivariate {
namespace {

using Point = std::vector<Integer>;
using Names = std::vector<std::string>;

System system_of(const std::string& text, Names variables = {}) {
  return System::parse(text, {.variables = std::move(variables)});
}

Ring zp(const std::string& p) {
  return Ring::parse("Zp(" + p + ")");
}

Integer two_to(unsigned long exponent) {
  return Integer(1) << exponent;
}

std::vector<Point> first(const Solutions& all, std::size_t most) {
  std::vector<Point> found;
  for (auto it = all.begin(); it != all.end(); ++it) {
    found.push_back(*it);
    if (found.size() == most) break;
  }
  return found;
}

/// Lifting alone, which count() would hand over to Z(t) once it took long.
Integer lifted_count(const System& system, const Ring& ring, std::uint64_t k) {
  std::vector<detail::MPolyProduct> products;
  for (const Polynomial& f : system.polynomials())
    products.push_back(detail::bound_at(f, ring, {}));
  detail::Budget budget({});
  const detail::Int p(ring.p());
  return detail::HenselCounter(p)
      .count(congruences_of(products, system.variables().size(), p, k, budget), k, budget)
      .to_integer();
}

std::vector<Point> enumerated_solutions(const System& system, long modulus) {
  std::vector<std::vector<Term>> equations;
  for (const Polynomial& f : system.polynomials()) equations.push_back(f.terms());
  std::vector<long> x(system.variables().size());
  const auto vanishes = [&](const std::vector<Term>& terms) {
    long sum = 0;
    for (const Term& term : terms) {
      long value = term.coefficient.get_num().get_si() % modulus;
      for (std::size_t i = 0; i < x.size(); ++i) {
        for (auto e = term.exponents[i]; e > 0; --e) value = value * x[i] % modulus;
      }
      sum += value;
    }
    return sum % modulus == 0;
  };
  std::vector<Point> found;
  for (;;) {
    if (std::ranges::all_of(equations, vanishes)) found.emplace_back(x.begin(), x.end());
    std::size_t i = x.size();
    while (i > 0 && ++x[i - 1] == modulus) x[--i] = 0;
    if (i == 0) return found;
  }
}

/// Powers and products of simple forms, plus multiples of small primes: singular far down.
System singular_system(std::mt19937& random, const Names& variables) {
  const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
  const auto small = [&] { return pick(std::array{0, 0, 1, 1, -1, 2, 3, 4, -6, 9}); };
  const auto form = [&] {
    return fmt::format("({}*{} + {}*{}^{} + {}*{}*{} + {})", small(), pick(variables), small(),
                       pick(variables), 1 + random() % 3, small() * small(), pick(variables),
                       pick(variables), small());
  };
  std::string text;
  for (auto left = pick(std::array{1, 1, 2, 2, 3}); left > 0; --left) {
    text += fmt::format("{}^{}", form(), 1 + random() % 2);
    if (random() % 2 == 0) text += "*" + form();
    if (random() % 3 != 0) text += fmt::format(" + {}*{}", small() * small(), form());
    text += left > 1 ? " = 0, " : " = 0";
  }
  return system_of(text, variables);
}

TEST(Congruences, StoredCounts) {
  for (const std::string name : {"systems", "curves", "hypersurfaces"}) {
    for (const auto& line : test::read_cases(name)) {
      if (!line.contains("counts")) continue;
      const std::string text = line[name == "systems" ? "system" : "polynomial"];
      const System system = system_of(text, line["variables"].get<Names>());
      const Ring ring = zp(line["p"]);
      std::vector<Integer> ks;
      std::vector<Integer> expected;
      for (const auto& n : line["counts"]) {
        ks.emplace_back(gmp_word(ks.size()));
        expected.emplace_back(n.get<std::string>());
      }
      EXPECT_EQ(counts(system, ring, ks), expected) << text << " at " << ring.p();
      EXPECT_EQ(lifted_count(system, ring, ks.size() - 1), expected.back()) << text;
    }
  }
}

TEST(Congruences, CountsAndListsAgreeWithEnumeration) {
  std::mt19937 random(1);
  const std::array<std::pair<Names, std::vector<long>>, 3> shapes{
      {{{"x"}, {1, 256, 243, 360}},
       {{"x", "y"}, {1, 32, 27, 25, 36, 37, 60, 64}},
       {{"x", "y", "z"}, {8, 9, 12, 16}}}};
  for (int round = 0; round < 250; ++round) {
    const auto& [variables, moduli] = shapes[(random() % 5 + 1) / 2];
    const System system = singular_system(random, variables);
    const long n = moduli[random() % moduli.size()];
    SCOPED_TRACE(system.to_string() + " mod " + std::to_string(n));
    const Modulus modulus = Modulus::factor(n);
    const std::vector<Point> expected = enumerated_solutions(system, n);
    ASSERT_EQ(count(system, modulus), expected.size());
    ASSERT_EQ(first(solutions(system, modulus), SIZE_MAX), expected);
    if (variables.size() > 1) continue;
    std::vector<Point> members;
    for (const Integer& root : roots(system, modulus)) members.push_back({root});
    ASSERT_EQ(members, expected);
  }
}

TEST(Congruences, LiftingAgreesWithZetaFarDown) {
  std::mt19937 random(2);
  for (int round = 0; round < 40; ++round) {
    const Polynomial f = singular_system(random, {"x", "y"}).polynomials()[0];
    const Ring ring = zp(round % 2 == 0 ? "2" : "3");
    SCOPED_TRACE(f.to_string());
    ASSERT_EQ(lifted_count(f, ring, 9), zeta(f, ring).count(9));
    for (const Region region : {Region::everywhere, Region::origin}) {
      ASSERT_EQ(zeta_series(f, ring, 6, region), zeta(f, ring, region).series(6));
    }
  }
}

TEST(Congruences, EachMethodStandsInForTheOther) {
  EXPECT_EQ(count(system_of("x*y"), zp("2"), 100'000), two_to(99'999) * 100'002);
  // No search at all is allowed, yet k is too large for the first short attempt at lifting.
  const Polynomial f = Polynomial::parse("(x^2 + y^2 + z^2)^2 + x^5 + y^5");
  const Options no_search{.limits = {.search_effort = 0}};
  EXPECT_EQ(count(f, zp("3"), 14, no_search), lifted_count(f, zp("3"), 14));
  EXPECT_EQ(zeta_series(f, zp("3"), 14, Region::everywhere, no_search).size(), 14U);
}

TEST(Congruences, LargeModuli) {
  const Ring huge = zp("2^255 - 19");
  const Integer& p = huge.p();
  EXPECT_EQ(count(system_of("x^2 + y^2 = 1, x*y = 0"), huge, 50), 4);
  EXPECT_EQ(count(system_of("x^2 + y^2 = z, x + y = z"), huge, 2), (p - 1) * p);
  EXPECT_EQ(count(system_of("2*x + 4*y = 6, 6*x + 2*y = 8"), zp("2"), 100'000), 4);
  EXPECT_EQ(count(system_of("(x + y + 1)^1000000"), zp("2"), 1000), two_to(1999));
  // A part without solutions settles the count, though the curve cannot be counted.
  const System none = system_of("y^2 = x^3 + x + 1, z^2 = 2");
  EXPECT_EQ(count(none, huge, 1), 0);
  EXPECT_EQ(count(system_of("3*y^2 = 3*x^3 + 3*x + 1"), Modulus::parse("3*(2^255 - 19)")), 0);
}

TEST(Congruences, TheFirstOfAHugeSetComeAtOnce) {
  const Options little{.limits = {.work = 1'000'000'000}};
  const Ring huge = zp("2^255 - 19");
  const Integer& p = huge.p();
  const auto curve = first(solutions(system_of("y^2 = x^3 + x + 1"), huge, 1, little), 2);
  EXPECT_EQ(curve, (std::vector<Point>{{0, 1}, {0, p - 1}}));

  // In these x has few values, which no equation shows by itself.
  const auto meeting = first(solutions(system_of("x + y = -3, x*y = 2"), huge, 2, little), 9);
  EXPECT_EQ(meeting, (std::vector<Point>{{p * p - 2, p * p - 1}, {p * p - 1, p * p - 2}}));
  const auto hidden = first(solutions(system_of("y^2 = p*(x + 1)"), huge, 2, little), 2);
  EXPECT_EQ(hidden, (std::vector<Point>{{p - 1, 0}, {p - 1, p}}));
  const auto deep = first(solutions(system_of("(x + 1)^2 + y^2"), zp("3"), 80, little), 1);
  EXPECT_EQ(deep, (std::vector<Point>{{Integer("12157665459056928800"), 0}}));
  const Modulus mixed = Modulus::parse("2^40*1000003");
  const auto both = first(solutions(system_of("x + y = 0, x - y = -2"), mixed, little), 9);
  ASSERT_EQ(both.size(), 2U);
  EXPECT_EQ(both[1], (Point{mixed.value() - 1, 1}));

  EXPECT_TRUE(first(solutions(system_of("x^2 + y^2 + z^2 = 7"), zp("2"), 500, little), 1).empty());
}

TEST(Congruences, HopelessLiftingIsRefusedLongBeforeTheLimit) {
  const detail::MPoly x = detail::MPoly::variable(2, 0);
  const detail::MPoly y = detail::MPoly::variable(2, 1);
  const detail::MPoly curve = y * y - pow(x, 5) - x - detail::MPoly(2, 1);
  detail::Budget budget({.limits = {.work = 1'000'000'000}});
  EXPECT_THROW(detail::HenselCounter(101).count({2, {{400, curve * curve}}}, 400, budget),
               LimitError);
  EXPECT_LT(budget.spent(), 2e8);
}

TEST(Congruences, Refusals) {
  const System plane = system_of("x*y = 1");
  EXPECT_THROW(count(plane, zp("3"), -1), InputError);
  EXPECT_THROW(count(plane, Ring::parse("Zq(9)"), 1), InputError);
  EXPECT_THROW(count(plane, zp("3"), 1, {.method = Method::ideals}), InputError);
  EXPECT_THROW(count(system_of("x*y = p"), Modulus::factor(6)), InputError);
  EXPECT_THROW(roots(plane, zp("3"), 1), InputError);
  EXPECT_THROW(count(plane, zp("3"), two_to(50)), LimitError);
  EXPECT_THROW(count(system_of("y^2 = x^3 + x + 1"), zp("2^61 - 1"), 2), LimitError);
  EXPECT_THROW(solutions(plane, zp("3"), 30).require_listable(), LimitError);
  EXPECT_NO_THROW(solutions(plane, zp("3"), 3).require_listable());

  std::atomic<bool> cancel = false;
  auto it = solutions(plane, zp("3"), 30).begin(&cancel);
  cancel = true;
  EXPECT_THROW(++it, Cancelled);
  EXPECT_THROW(count(plane, zp("3"), 5, {.cancel = &cancel}), Cancelled);
}

}  // namespace
}  // namespace igusa::multivariate
