#include <gtest/gtest.h>

#include "support/clustered.hpp"

namespace igusa::test {
namespace {

std::vector<Integer> listed(const RootSet& set) {
  std::vector<Integer> all;
  for (const Integer& root : set) all.push_back(root);
  return all;
}

std::uint64_t valuation_of(Integer n, const Integer& p) {
  return n == 0 ? 1'000'000 : mpz_remove(n.get_mpz_t(), n.get_mpz_t(), p.get_mpz_t());
}

void expect_roots_as_enumerated(const Coefficients& f, long n) {
  const std::vector<Integer> expected = enumerate_roots(f, n);
  EXPECT_EQ(listed(roots(polynomial(f), Modulus::factor(n))), expected) << "mod " << n;
  EXPECT_EQ(count(polynomial(f), Modulus::factor(n)), expected.size()) << "mod " << n;
}

TEST(RootSets, AreMaximalClassesOfExactlyTheRoots) {
  Dice dice(21);
  for (const Sample& sample : samples(21, 400, tiny_primes(), 3)) {
    TRACE_SAMPLE(sample);
    const std::uint64_t k = dice.between(0, digits_within(sample.p, 2500));
    const Integer n = power(sample.p, k);
    const RootSet set = roots(sample.f(), sample.p, k);
    ASSERT_EQ(listed(set), enumerate_roots(sample.expanded, n.get_si()));
    for (const ResidueClass& c : set.components().at(0).classes) {
      bool parent_is_all_roots = c.length > 0;
      for (Integer x = c.residue; x < c.residue + n && parent_is_all_roots;
           x += c.modulus / sample.p) {
        parent_is_all_roots = value_at(sample.expanded, x) % n == 0;
      }
      EXPECT_FALSE(parent_is_all_roots);
    }
  }
}

TEST(RootSets, AgreeWithEnumerationModuloComposites) {
  Dice dice(22);
  for (const Sample& sample : samples(22, 200, tiny_primes(), 2)) {
    TRACE_SAMPLE(sample);
    expect_roots_as_enumerated(sample.expanded,
                               Integer(dice.between(1, 120) * power(sample.p, 2)).get_si());
  }
}

TEST(RootSets, HandleFactorsSharedWithTheModulus) {
  for (long n = 1; n <= 72; ++n) {
    expect_roots_as_enumerated({-6, 6}, n);
    expect_roots_as_enumerated({0, -1, 1}, n);
    for (std::size_t exponent = 2; exponent <= 4; ++exponent) {
      for (const int a : {0, 1, 4, 8, 9, 12, 36}) {
        Coefficients f(exponent + 1);
        f[0] = -a;
        f[exponent] = 1;
        expect_roots_as_enumerated(f, n);
      }
    }
  }
}

TEST(RootSets, StaySmallModuloLargePowers) {
  EXPECT_EQ(roots(Polynomial::parse("x^2 + 1"), 2, 600).count(), 0);
  EXPECT_EQ(roots(Polynomial::parse("x^2"), 2, 1000).components().at(0).classes,
            (std::vector<ResidueClass>{{0, power(2, 500), 500}}));
  EXPECT_EQ(roots(Polynomial::parse("x^2 - x"), 2, 1).components().at(0).classes,
            (std::vector<ResidueClass>{{0, 1, 0}}));
}

TEST(PadicRoots, HaveTheValuationsThatTheyClaim) {
  constexpr std::uint64_t digits = 300;
  for (const Sample& sample : samples(23, 80, {2, 3, 7, 65537}, 8)) {
    TRACE_SAMPLE(sample);
    std::uint64_t expected = 0;
    for (const RootGroup& group : zeta(sample.f(), sample.p).roots()) expected += group.count;
    const std::vector<PadicRoot> found = padic_roots(sample.f(), sample.p, digits);
    EXPECT_EQ(found.size(), expected);
    for (const auto& [residue, e, nu] : found) {
      const Integer nearby = residue + power(sample.p, digits - 1);
      EXPECT_EQ(valuation_of(value_at(sample.expanded, nearby), sample.p), nu + e * (digits - 1));
    }
  }
}

TEST(Greenberg, MatchesItsDefinition) {
  int checked = 0;
  for (const Sample& sample : samples(24, 200, {2, 3}, 2)) {
    TRACE_SAMPLE(sample);
    const std::uint64_t depth = digits_within(sample.p, 800);
    const std::vector<TreeNode> nodes = tree(sample.f(), sample.p);
    if (std::ranges::any_of(nodes, [&](const TreeNode& n) { return n.level + n.length >= depth; }))
      continue;
    ++checked;
    const Greenberg g = greenberg(sample.f(), sample.p);
    const std::vector<PadicRoot> true_roots = padic_roots(sample.f(), sample.p, depth);
    std::vector<std::uint64_t> expected(depth);
    for (Integer x = 0; x < power(sample.p, depth); ++x) {
      std::uint64_t far_from = 0;
      for (const PadicRoot& root : true_roots)
        far_from = std::max(far_from, valuation_of(x - root.residue, sample.p) + 1);
      const std::uint64_t v = valuation_of(value_at(sample.expanded, x), sample.p);
      for (std::uint64_t k = far_from; k < depth; ++k) expected[k] = std::max(expected[k], v + 1);
    }
    for (std::uint64_t k = 0; k < depth; ++k) EXPECT_EQ(g(k), expected[k]) << "k = " << k;
  }
  EXPECT_GT(checked, 100);
}

TEST(Greenberg, ConstantsHoldAndAreLeast) {
  for (const Sample& sample : samples(25, 300, tiny_primes(), 5)) {
    TRACE_SAMPLE(sample);
    const Greenberg g = greenberg(sample.f(), sample.p);
    const auto holds = [&](std::uint64_t k, std::uint64_t c, std::uint64_t s) {
      return g(k / c > s ? k / c - s : 0) <= k;
    };
    const auto [n, c, s] = g.constants();
    for (std::uint64_t k = n; k < n + 200; ++k) ASSERT_TRUE(holds(k, c, s)) << "k = " << k;
    EXPECT_TRUE(n == 1 || !holds(n - 1, c, s));
    EXPECT_TRUE(s == 0 || !holds(c * 100'000, c, s - 1));
    EXPECT_TRUE(c == 1 || !holds(1'000'000'000, c - 1, 10'000));
  }
}

TEST(Tree, GivesTheValuationOfEveryPoint) {
  Dice dice(26);
  for (const Sample& sample : samples(26, 200, tiny_primes(), 12)) {
    TRACE_SAMPLE(sample);
    const std::vector<TreeNode> nodes = tree(sample.f(), sample.p);
    EXPECT_EQ(tree(Polynomial::parse(sample.factored), sample.p), nodes);
    for (const TreeNode& start : nodes) {
      const Integer x =
          start.centre +
          power(sample.p, dice.between(0, start.level + start.length)) * dice.below(1000);
      // In depth-first order, the last node that holds x is the innermost.
      const auto holder = std::find_if(nodes.rbegin(), nodes.rend(), [&](const TreeNode& node) {
        return valuation_of(x - node.centre, sample.p) >= node.level;
      });
      const std::uint64_t v = valuation_of(value_at(sample.expanded, x), sample.p);
      if (holder->kind == TreeNode::Kind::root) {
        EXPECT_GE(v, holder->valuation);
        continue;
      }
      const std::uint64_t steps =
          std::min(valuation_of(x - holder->centre, sample.p) - holder->level, holder->length - 1);
      EXPECT_EQ(v, holder->valuation + steps * holder->slope);
    }
  }
}

TEST(Tree, CollapsesChains) {
  using Kind = TreeNode::Kind;
  const Integer step = power(5, 100);
  EXPECT_EQ(tree(Polynomial::parse("(x - 1)*(x - 1 - 5^100)^2"), 5),
            (std::vector<TreeNode>{{Kind::chain, {}, 1, 0, 0, 100, 3},
                                   {Kind::ball, 0, 1, 100, 300, 1, 0},
                                   {Kind::root, 1, 1, 101, 301, 1, 1},
                                   {Kind::root, 1, 1 + step, 101, 302, 1, 2}}));
}

}  // namespace
}  // namespace igusa::test
