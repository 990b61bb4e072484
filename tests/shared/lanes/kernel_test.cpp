// Every SIMD target that this machine has, against FLINT at one prime at a time.
#include <gtest/gtest.h>

#include <algorithm>
#include <cfenv>
#include <random>
#include <vector>

#include "shared/lanes/lanes.hpp"
#include "support/targets.hpp"
// clang-format off
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>
// clang-format on

namespace igusa::detail {
namespace {

using Words = std::vector<std::uint64_t>;

class WordPolynomial {
 public:
  explicit WordPolynomial(std::uint64_t p) { nmod_poly_init(&value_, p); }
  WordPolynomial(const WordPolynomial&) = delete;
  WordPolynomial& operator=(const WordPolynomial&) = delete;
  ~WordPolynomial() { nmod_poly_clear(&value_); }
  operator nmod_poly_struct*() { return &value_; }

 private:
  nmod_poly_struct value_{};
};

struct Answer {
  bool keeps_degree = false;
  bool good = false;
  slong roots = 0;
};

Answer scalar_answer(const IntPoly& f, std::uint64_t p) {
  WordPolynomial reduced(p);
  WordPolynomial x(p);
  WordPolynomial g(p);
  fmpz_poly_get_nmod_poly(reduced, f.raw());
  if (nmod_poly_degree(reduced) != fmpz_poly_degree(f.raw())) return {};
  if (f.length() == 1) return {true, true, 0};
  nmod_poly_derivative(g, reduced);
  nmod_poly_gcd(g, reduced, g);
  const bool squarefree = nmod_poly_degree(g) == 0;
  nmod_poly_set_coeff_ui(x, 1, 1);
  nmod_poly_rem(x, x, reduced);
  nmod_poly_powmod_ui_binexp(g, x, p, reduced);
  nmod_poly_sub(g, g, x);
  nmod_poly_gcd(g, reduced, g);
  return {true, squarefree, nmod_poly_degree(g)};
}

void expect_all_targets_agree(const IntPoly& f, const Words& primes) {
  std::vector<Answer> expected;
  for (const std::uint64_t p : primes) expected.push_back(scalar_answer(f, p));
  const LanePolynomial lanes(f);
  std::vector<std::uint8_t> roots(primes.size());
  std::vector<std::uint8_t> good(primes.size());
  test::on_each_target([&] {
    ask_lanes(LaneQuestion::root_count, lanes, primes, roots);
    ask_lanes(LaneQuestion::good_reduction, lanes, primes, good);
    for (std::size_t i = 0; i < primes.size(); ++i) {
      const bool counted = !expected[i].keeps_degree || roots[i] == expected[i].roots;
      ASSERT_TRUE(counted && (good[i] != 0) == expected[i].good)
          << "degree " << lanes.degree() << ", p = " << primes[i];
    }
  });
}

Words primes_up_to(std::uint64_t last, std::size_t count = SIZE_MAX) {
  Words primes;
  for (std::uint64_t n = last; n >= 2 && primes.size() < count; --n) {
    if (n_is_probabprime_BPSW(n) != 0) primes.push_back(n);
  }
  std::reverse(primes.begin(), primes.end());
  return primes;
}

class Lanes : public testing::Test {
 protected:
  Int nonzero(unsigned bits) {
    Int n = 0;
    for (unsigned i = 0; i < bits; ++i) n = n * 2 + random_() % 2;
    return random_() % 2 == 0 ? n + 1 : -n - 1;
  }

  /// Random polynomials have few roots, so `roots` linear factors are put in.
  IntPoly polynomial(std::size_t degree, unsigned bits, std::size_t roots = 0) {
    IntPoly f;
    for (std::size_t i = 0; i + roots <= degree; ++i) f.set(i, nonzero(bits));
    for (std::size_t i = 0; i < roots; ++i) f = f * polynomial(1, bits);
    return f;
  }

  std::mt19937_64 random_{5};
};

TEST_F(Lanes, AgreeOnEveryPrimeOfARange) {
  expect_all_targets_agree(polynomial(5, 7), primes_up_to(100'000));
  const Words primes = primes_up_to(1500);
  for (std::size_t degree = 0; degree <= 17; ++degree) {
    expect_all_targets_agree(polynomial(degree, 2), primes);
    expect_all_targets_agree(polynomial(degree, 8, degree * 2 / 3), primes);
  }
}

TEST_F(Lanes, AgreeAtTheEdgesOfTheExactRange) {
  for (const std::size_t degree : Words{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 33}) {
    const std::uint64_t narrow = max_narrow_prime(degree);
    for (const std::uint64_t edge :
         {narrow, narrow + 300, max_split_prime, max_split_prime + 300, max_lane_prime(degree)}) {
      const Words primes = primes_up_to(edge, degree <= 5 ? 200 : 33);
      expect_all_targets_agree(polynomial(degree, 60), primes);
      expect_all_targets_agree(polynomial(degree, 60, degree), primes);
    }
  }
}

TEST_F(Lanes, AgreeAtTheLargestDegree) {
  const IntPoly f = polynomial(max_lane_degree, 40, 100);
  expect_all_targets_agree(f, primes_up_to(19));
  expect_all_targets_agree(f, primes_up_to(max_narrow_prime(max_lane_degree), 2));
  expect_all_targets_agree(f, primes_up_to(max_lane_prime(max_lane_degree), 2));
}

TEST_F(Lanes, AgreeWhenEveryResidueIsAsLargeAsItCanBe) {
  for (const std::size_t degree : Words{2, 5, 8, 16}) {
    for (const std::uint64_t edge :
         {max_narrow_prime(degree), max_split_prime, max_lane_prime(degree)}) {
      for (const std::uint64_t p : primes_up_to(edge, 4)) {
        IntPoly f;
        for (std::size_t i = 0; i < degree; ++i) f.set(i, p / 2);
        f.set(degree, 1);
        expect_all_targets_agree(f, {p});
      }
    }
  }
}

TEST_F(Lanes, StatedRangeMeetsTheBoundsOfTheProof) {
  for (std::size_t n = 1; n <= max_lane_degree; ++n) {
    EXPECT_LE(Int(n) * pow(max_narrow_prime(n) + 2, 2), pow(2, 53));
    EXPECT_LE(Int(std::max<std::size_t>(n, 2)) * max_lane_prime(n), pow(2, 51));
    EXPECT_GT(max_lane_prime(n), std::uint64_t{1} << 32U);
  }
}

TEST_F(Lanes, TakeCoefficientsOfAnySize) {
  for (const unsigned bits : {47U, 48U, 49U, 64U, 96U, 97U, 192U, 1000U}) {
    IntPoly f = polynomial(4, bits, 2);
    expect_all_targets_agree(f, primes_up_to(300));
    f.set(1, pow(2, bits) - 1);
    f.set(2, -pow(2, bits));
    f.set(3, 0);
    expect_all_targets_agree(f, primes_up_to(max_narrow_prime(4), 40));
    expect_all_targets_agree(f, primes_up_to(max_lane_prime(4), 40));
  }
}

TEST_F(Lanes, FindBadPrimesInAListOfMixedSizes) {
  Words primes;
  for (unsigned bits = 1; bits <= 48; ++bits) {
    const Words some = primes_up_to(std::uint64_t{1} << bits, 3);
    primes.insert(primes.end(), some.begin(), some.end());
  }
  Int leading = 1;
  Int gap = 1;
  for (std::size_t i = 0; i < primes.size(); i += 5) {
    leading *= primes[i];
    gap *= primes[primes.size() - 1 - i];
  }
  std::shuffle(primes.begin(), primes.end(), random_);
  const IntPoly close_roots(Terms<Int>{{0, -gap * gap}, {2, 1}});
  expect_all_targets_agree(close_roots * IntPoly(Terms<Int>{{0, 1}, {3, leading}}), primes);
  expect_all_targets_agree(IntPoly(leading), primes);
  expect_all_targets_agree(close_roots, {});
}

TEST_F(Lanes, DeclineUnderAnotherRoundingMode) {
  std::fesetround(FE_UPWARD);
  const std::uint64_t largest = max_lane_prime(5);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(largest, 0U);
}

}  // namespace
}  // namespace igusa::detail
