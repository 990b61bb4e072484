#include <gtest/gtest.h>

#include "support/clustered.hpp"
#include "support/gp.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/api/zeta_data.hpp"

namespace igusa::test {
namespace {

std::string gp_text(const Monomials& f) {
  std::string text = "(0";
  for (const Monomial& term : f) {
    text += " + (" + term.coefficient.get_str() + ")*t^" + std::to_string(term.exponent);
  }
  return text + ")";
}

/// Checks Z(t), in lowest terms, against reference.gp.
void expect_pari_agrees(const std::vector<Sample>& all) {
  std::string script;
  for (const Sample& sample : all) {
    const RationalFunction z = zeta(sample.f(), sample.p).function();
    script += "n = " + gp_text(z.numerator) + "; d = " + gp_text(z.denominator) +
              "; print(n/d == igusa_zeta(" + sample.factored + ", " + sample.p.get_str() +
              ") && gcd(n, d) == 1)\n";
  }
  const std::vector<std::string> verdicts = run_gp(script);
  ASSERT_EQ(verdicts.size(), all.size());
  for (std::size_t i = 0; i < all.size(); ++i) EXPECT_EQ(verdicts[i], "1") << all[i].factored;
}

TEST(Descent, CountsAsEnumerationDoes) {
  for (const Sample& sample : samples(2, 400, tiny_primes(), 3)) {
    TRACE_SAMPLE(sample);
    const Zeta z = zeta(sample.f(), sample.p);
    for (std::uint64_t k = 0; k <= digits_within(sample.p, 2500); ++k) {
      const Integer expected = enumerate_roots(sample.expanded, power(sample.p, k).get_si()).size();
      EXPECT_EQ(z.count(k), expected) << "k = " << k;
      EXPECT_EQ(count(sample.f(), sample.p, k), expected) << "k = " << k;
    }
  }
}

// At k = 1 the census answers alone; a list of k, and p f at k = 2, go through the descent.
TEST(Descent, AgreesWithTheCensusAloneModP) {
  for (const Sample& sample : samples(11, 300, mixed_primes(), 2)) {
    TRACE_SAMPLE(sample);
    const Polynomial scaled = polynomial(times(sample.expanded, {sample.p}));
    const std::vector<ResidueClass> classes = roots(scaled, sample.p, 2).components().at(0).classes;
    for (const Polynomial& f : {sample.f(), Polynomial::parse(sample.factored)}) {
      EXPECT_EQ(count(f, sample.p, 1), counts(f, sample.p, std::vector<Integer>{1})[0]);
      EXPECT_EQ(roots(f, sample.p, 1).components().at(0).classes, classes);
    }
  }
}

TEST(Descent, AgreesWithPari) {
  expect_pari_agrees(samples(3, 320, mixed_primes(), 5));
}

// A walk starts with at most 8 digits, so each of these runs out of precision several times, in
// chains and below branch points.
TEST(Descent, AgreesWithPariWhenPrecisionRunsOut) {
  expect_pari_agrees(samples(4, 120, {2, 3, 5, 1009}, 60));
}

TEST(Descent, CountsAlikeWithAndWithoutAHorizon) {
  Dice dice(5);
  for (const Sample& sample : samples(5, 200, {2, 3, 7}, 40)) {
    TRACE_SAMPLE(sample);
    const Zeta z = zeta(sample.f(), sample.p);
    for (int i = 0; i < 5; ++i) {
      const std::uint64_t k = dice.between(0, z.stable_from().value() + 20);
      EXPECT_EQ(count(sample.f(), sample.p, k), z.count(k)) << "k = " << k;
      EXPECT_EQ(count(Polynomial::parse(sample.factored), sample.p, k), z.count(k)) << "k = " << k;
    }
  }
}

TEST(Descent, HandlesBushyTreesAndManyClusters) {
  Sample bushy{2, "prod(i = 1, 150, x - i)", {1}};
  for (int i = 1; i <= 150; ++i) bushy.expanded = times(bushy.expanded, {-i, 1});
  expect_pari_agrees({bushy});

  // Enough clusters, at a high enough degree, for the remainder tree; some need it rebuilt. As a
  // product, each cluster has a short part of its own and needs no tree.
  Sample many{211, "1", {1}};
  for (unsigned i = 1; i <= 180; ++i) {
    const Coefficients pair{i * i - i * power(211, 1 + i % 7), -2 * Integer(i), 1};
    many.factored += "*(" + polynomial(pair).to_string() + ")";
    many.expanded = times(many.expanded, pair);
  }
  EXPECT_EQ(zeta(many.f(), many.p), zeta(Polynomial::parse(many.factored), many.p));
}

TEST(Descent, KeepsSparseInputSparse) {
  for (const unsigned p : {2U, 3U, 5U}) {
    for (const unsigned n : {270U, 384U, 500U}) {
      Coefficients f(n + 1);
      f.back() = 1;
      f[p * p] = -2;
      f[0] = 1 + power(p, 9);
      const std::uint64_t k = digits_within(p, 1100);
      EXPECT_EQ(count(polynomial(f), p, k), enumerate_roots(f, power(p, k).get_si()).size());
      const Polynomial dense = polynomial(substituted(f, 1, 1));
      EXPECT_EQ(zeta(polynomial(f), p), zeta(dense, p));
    }
  }
}

TEST(Descent, JumpsDownChains) {
  const Polynomial f = Polynomial::parse("(x^2 - 7)^3 - 10*3^30000");
  EXPECT_LT(detail::descent_profile(f, 3, {}, {}).size(), 200U);
  EXPECT_EQ(count(f, 3, 40000), 2 * power(3, 20001));
}

TEST(Descent, HandsOverWhenItsBudgetIsSpent) {
  int handed_over = 0;
  for (const Sample& sample : samples(6, 120, mixed_primes(), 4)) {
    TRACE_SAMPLE(sample);
    const detail::Profile profile =
        detail::counting_profile(sample.f(), sample.p, detail::unbounded, 0, {});
    // Only the descent links nodes to their parents.
    if (profile.size() > 1 && profile.back().parent == detail::Node::no_parent) ++handed_over;
    EXPECT_EQ(detail::make_zeta(sample.p, profile, {}), zeta(sample.f(), sample.p));
  }
  EXPECT_GT(handed_over, 60);
}

// With this limit on integers, a walk that went to the bottom would name that limit instead.
TEST(Descent, StopsWhereZetaCouldNotBeExpanded) {
  const Limits limits{.integer_bits = 20'000, .result_bits = 200'000};
  for (const Method method : {Method::automatic, Method::ideals}) {
    const Options options{.method = method, .limits = limits, .will_expand = true};
    try {
      zeta(Polynomial::parse("(x^2 - 7)^3 - 10*3^30000"), 3, options);
      ADD_FAILURE();
    } catch (const LimitError& error) {
      EXPECT_EQ(error.limit(), Setting::result_bits);
    }
  }
}

TEST(Descent, RefusesEarlyOnlyWhatExpandingWouldRefuse) {
  int refused = 0;
  for (const Sample& sample : samples(21, 150, tiny_primes(), 120)) {
    TRACE_SAMPLE(sample);
    const auto expands = [&](bool early) {
      try {
        const Options options{.limits = {.result_bits = 8000}, .will_expand = early};
        return !zeta(sample.f(), sample.p, options).function().denominator.empty();
      } catch (const LimitError&) {
        return false;
      }
    };
    EXPECT_EQ(expands(true), expands(false));
    refused += expands(true) ? 0 : 1;
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, 150);
}

}  // namespace
}  // namespace igusa::test
