// A client of the headers of version 0.1.0, which must compile and pass unchanged for ever. It
// opens the namespace and fills aggregates by position, so a clashing name or a moved field shows.
#include <gtest/gtest.h>

#include <igusa/igusa.hpp>

using namespace igusa;

namespace {

TEST(ReleasedClient, ZetaFunctions) {
  const Polynomial f = Polynomial::parse("x^2 - 9");
  const Zeta z = zeta(f, 3);
  const RationalFunction expected{{{0, 6}, {1, -2}, {2, 1}, {3, 1}}, {Monomial{0, 9}, {1, -3}}};
  EXPECT_EQ(z.function(), expected);
  EXPECT_EQ(z.poincare().numerator, (Monomials{{0, 9}, {2, 2}, {3, 1}}));
  EXPECT_EQ(z.denominator_factors(), (std::vector<Monomials>{{{0, 3}, {1, -1}}}));
  EXPECT_EQ(z.roots(), (std::vector<RootGroup>{{1, 1, 2}}));
  EXPECT_EQ(z.stable_from(), 3U);
  EXPECT_EQ(z.poles(), std::vector<Rational>{-1});
  EXPECT_EQ(z.series(1), std::vector<Rational>{Rational(2, 3)});
  EXPECT_EQ(z.poincare_series(1), std::vector<Rational>{1});
  EXPECT_EQ(z.value(1), 1);
  EXPECT_EQ(z.poincare_value(0), 1);
  EXPECT_EQ(z.count(parse_integer("10^18")), 6);
  EXPECT_EQ(z.ring().p(), 3);
  EXPECT_EQ(Zeta::load(z.save(), Limits{}), zeta(f, Ring(3), {Method::ideals}));

  const AllPrimes all = zeta_all_primes(Polynomial::parse("(x^3 - 2)^2/5"));
  const IrreducibleFactor& factor = all.factors.at(0);
  EXPECT_EQ(factor.polynomial.to_string(Notation::latex), "x^{3} - 2");
  EXPECT_EQ(factor.multiplicity, 2U);
  EXPECT_EQ(all.exceptional.size(), 2U);
  EXPECT_EQ(all.undefined, std::vector<Integer>{5});
  EXPECT_EQ(all.unfactored, 1);
}

TEST(ReleasedClient, CountsAndRoots) {
  const Polynomial f = Polynomial::from_coefficients({-1, 0, 1});
  const Modulus n = Modulus::parse("2^3*3");
  EXPECT_EQ(n, Modulus::factor(24));
  EXPECT_EQ(n.factors(), (std::vector<PrimePower>{{2, 3}, {3, 1}}));
  EXPECT_EQ(n.value(), 24);
  EXPECT_EQ(n.to_string(), "2^3*3");
  EXPECT_EQ(count(f, n), 8);
  EXPECT_EQ(count(f, 2, 10), 4);
  EXPECT_EQ(counts(f, 2, std::vector<Integer>{1, 2}), (std::vector<Integer>{1, 2}));

  const RootSet set = roots(f, n);
  set.require_listable();
  std::string listed;
  for (const Integer& root : set) listed += root.get_str() + " ";
  EXPECT_EQ(listed, "1 5 7 11 13 17 19 23 ");
  EXPECT_TRUE(set.contains(-1) && set.count() == 8 && set.modulus() == 24);
  EXPECT_EQ(roots(f, 2, 3), RootSet({RootComponent{2, 3, {ResidueClass{1, 2, 1}}}}));
  EXPECT_EQ(set.components().size(), 2U);
  EXPECT_EQ(padic_roots(f, 2, 4), (std::vector<PadicRoot>{{1, 1, 1}, {15, 1, 1}}));
}

TEST(ReleasedClient, Structure) {
  const Polynomial f = Polynomial::parse("x^2 - 2");
  const SplitIdeals ideals = split_ideals(f, 7, 1);
  EXPECT_EQ(ideals, (SplitIdeals{{SplitIdeal{1, 2, ideals.ideals.at(0).generators}}, 2, 0, 3}));
  const Greenberg g = greenberg(f, 7);
  EXPECT_EQ(g(4), 4);
  EXPECT_EQ(g.constants(), (GreenbergConstants{1, 1, 0}));
  EXPECT_EQ(tree(f, 7).at(1), (TreeNode{TreeNode::Kind::root, 0, 3, 1, 1, 1, 1}));
}

TEST(ReleasedClient, RingsAndText) {
  const Ring ring = Ring::unramified(9, {1, 0, 1});
  EXPECT_EQ(ring, Ring::parse("Zq(9)", "a^2 + 1"));
  EXPECT_TRUE(ring.kind() == Ring::Kind::unramified && ring.q() == 9);
  EXPECT_EQ(ring.minimal_polynomial(), (std::vector<Integer>{1, 0, 1}));
  EXPECT_EQ(ring.element(ring.code("a + 1", 1)), "a + 1");
  EXPECT_EQ(Ring::power_series(4).to_string(), "GF(4)[[T]]");
  const ParseOptions parsing{CoefficientOrder::descending, ring, Limits{}, nullptr};
  EXPECT_EQ(count(Polynomial::parse("[1, 0, 1]", parsing), ring, 1), 2);
  EXPECT_EQ(Polynomial::parse("y = t^3 + 1").variable(), "t");
  EXPECT_FALSE(version().empty());
}

TEST(ReleasedClient, Sweeps) {
  const Polynomial f = Polynomial::parse("(x^2 + 1)/3");
  std::string seen;
  const SweepErrorHandler skip = [&](const Integer& /*p*/, const Error& /*error*/) { seen += "!"; };
  for_each_prime(PrimeRange{2, 5}, [&](const Integer& p) { seen += p.get_str(); });
  sweep_counts(
      f, PrimeRange{2, 5}, std::vector<Integer>{1},
      [&](const Integer& /*p*/, std::span<const Integer> n) { seen += n[0].get_str(); }, {}, skip);
  sweep_zeta(f, Primes(std::vector<Integer>{7}),
             [&](const Zeta& z) { seen += z.ring().p().get_str(); });
  EXPECT_EQ(seen, "2351!27");
}

TEST(ReleasedClient, Errors) {
  const Limits limits{1, 2, 3, 4, 5, 6};
  EXPECT_EQ((std::vector<std::uint64_t>{limits.nesting, limits.degree, limits.integer_bits,
                                        limits.result_bits, limits.listed_roots,
                                        limits.factoring_effort}),
            (std::vector<std::uint64_t>{1, 2, 3, 4, 5, 6}));
  EXPECT_THROW(parse_integer("2^100", limits), LimitError);
  EXPECT_THROW(Polynomial::parse("x*y"), InputError);
  EXPECT_THROW(count(Polynomial::parse("x^2 + O(2^4)"), 2, 5), PrecisionError);
  const std::atomic<bool> stop = true;
  const Options options{Method::automatic, Limits{}, &stop};
  EXPECT_THROW(zeta(Polynomial::parse("x^2 - 81"), 3, options), Cancelled);
  EXPECT_EQ(InputError("cause", 7).column(), 7U);
  EXPECT_EQ(PrecisionError("cause", 4).certain_up_to(), 4U);
  EXPECT_STREQ(LimitError("cause").what(), "cause");
}

}  // namespace
