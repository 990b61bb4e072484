#include <gtest/gtest.h>

#include "support/clustered.hpp"

namespace igusa::test {
namespace {

std::vector<Sample> law_samples(std::uint64_t seed) {
  return samples(seed, 160, mixed_primes(), 6);
}

Rational value_of(const Monomials& f, const Rational& t) {
  Rational sum;
  for (const auto& [n, c] : f) sum += c * Rational(power(t.get_num(), n), power(t.get_den(), n));
  return sum;
}

/// Whether denominator * series = numerator, as far as the series goes.
bool expands_to(const RationalFunction& f, const std::vector<Rational>& series) {
  std::vector<Rational> difference(series.size());
  for (const auto& [n, c] : f.denominator) {
    for (std::size_t k = n; k < series.size(); ++k) difference[k] += c * series[k - n];
  }
  for (const auto& [n, c] : f.numerator) {
    if (n < series.size()) difference[n] -= c;
  }
  return difference == std::vector<Rational>(series.size());
}

Integer closed_form(const Zeta& z, std::uint64_t k) {
  Integer sum;
  for (const auto& [e, nu, n] : z.roots()) {
    Integer length = Integer(k) - nu;
    mpz_cdiv_q_ui(length.get_mpz_t(), length.get_mpz_t(), e);
    sum += n * power(z.ring().q(), Integer(k - length).get_ui());
  }
  return sum;
}

TEST(Laws, TotalMeasureIsOneAndPoincareFollowsFromZeta) {
  const Rational t(-2, 7);
  for (const Sample& sample : law_samples(11)) {
    TRACE_SAMPLE(sample);
    const Zeta z = zeta(sample.f(), sample.p);
    EXPECT_EQ(z.value(1), 1);
    const RationalFunction p = z.poincare();
    EXPECT_EQ(value_of(p.numerator, t) / value_of(p.denominator, t),
              (1 - t * z.value(t)) / (1 - t));
    EXPECT_EQ(value_of(p.numerator, t) / value_of(p.denominator, t), z.poincare_value(t));
    EXPECT_EQ(value_of(p.numerator, 1) / value_of(p.denominator, 1), z.poincare_value(1));
    EXPECT_TRUE(expands_to(z.function(), z.series(30)));
    EXPECT_TRUE(expands_to(p, z.poincare_series(30)));
  }
}

TEST(Laws, AnInvertibleSubstitutionChangesNothing) {
  Dice dice(12);
  for (const Sample& sample : law_samples(12)) {
    TRACE_SAMPLE(sample);
    const Integer unit = sample.p * dice.below(50) + 1 + dice.below(sample.p - 1);
    const Coefficients moved = substituted(sample.expanded, unit, dice.below(power(sample.p, 3)));
    EXPECT_EQ(zeta(polynomial(moved), sample.p), zeta(sample.f(), sample.p));
  }
}

TEST(Laws, APowerOfFRaisesT) {
  const Rational t(3, 5);
  for (const Sample& sample : samples(13, 80, mixed_primes(), 3)) {
    TRACE_SAMPLE(sample);
    const Zeta z = zeta(sample.f(), sample.p);
    EXPECT_EQ(zeta(polynomial(times(sample.expanded, sample.expanded)), sample.p).value(t),
              z.value(t * t));
    EXPECT_EQ(zeta(Polynomial::parse("(" + sample.factored + ")^3"), sample.p).value(t),
              z.value(t * t * t));
  }
}

TEST(Laws, FactoredInputAgreesWithExpanded) {
  for (const Sample& sample : law_samples(14)) {
    TRACE_SAMPLE(sample);
    EXPECT_EQ(zeta(Polynomial::parse(sample.factored), sample.p), zeta(sample.f(), sample.p));
  }
}

TEST(Laws, TheClosedFormStartsExactlyAtStableFrom) {
  for (const Sample& sample : samples(15, 1500, tiny_primes(), 2)) {
    TRACE_SAMPLE(sample);
    const Zeta z = zeta(sample.f(), sample.p);
    const std::uint64_t start = z.stable_from().value();
    for (std::uint64_t k = start; k < start + 40; ++k) ASSERT_EQ(z.count(k), closed_form(z, k));
    if (start > 0) {
      EXPECT_NE(z.count(start - 1), closed_form(z, start - 1));
    }
  }
}

TEST(Values, AgreeWithTheExpandedFunctionWhereAChainHasRatioOne) {
  // Along the chain each ball adds the same at t = 2, as t^2 = q.
  const Zeta z = zeta(Polynomial::parse("x^2 - 2^41"), Ring::unramified(4));
  for (const int t : {2, -2, 0, 3}) {
    EXPECT_EQ(z.value(t),
              value_of(z.function().numerator, t) / value_of(z.function().denominator, t));
  }
}

TEST(Poles, ComeFromTheMultiplicities) {
  const Zeta z = zeta(Polynomial::parse("x^2*(x - 3)*(x - 1)^2"), 3);
  EXPECT_EQ(z.poles(), (std::vector<Rational>{-1, Rational(-1, 2)}));
  EXPECT_EQ(z.denominator_factors(),
            (std::vector<Monomials>{{{0, 3}, {1, -1}}, {{0, 3}, {2, -1}}}));
  EXPECT_THROW((void)z.value(3), InputError);
}

TEST(Poles, CanPartlyCancelOverAnExtension) {
  const Zeta z = zeta(Polynomial::parse("(x^2 + x + 1)^2*x^2*(x^2 - 2)"), Ring::unramified(4));
  EXPECT_EQ(z.denominator_factors(), (std::vector<Monomials>{{{0, 2}, {1, -1}}}));
  EXPECT_EQ(z.value(-2), 1);
}

}  // namespace
}  // namespace igusa::test
