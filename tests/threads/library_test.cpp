#include <gtest/gtest.h>

#include <thread>

#include "igusa/igusa.hpp"
#include "shared/field/team.hpp"

namespace igusa::test {
namespace {

// LeakSanitizer sees whether each thread frees FLINT's caches.
TEST(Threads, MayUseOnlyPlainIntegers) {
  const Integer large = (Integer(1) << 89U) - 1;
  std::thread([] { for_each_prime({24, 30}, [](const Integer& p) { EXPECT_EQ(p, 29); }); }).join();
  std::thread([&] { EXPECT_EQ(Modulus::factor(large).factors().size(), 1U); }).join();
  std::thread([&] { EXPECT_THROW(Ring(large * large), InputError); }).join();
}

TEST(Threads, ShareOnePolynomialAndOneZeta) {
  const Polynomial f = Polynomial::parse("(x^2 - 7)^3 - 10*3^300");
  const Zeta shared = zeta(f, 3);
  const RationalFunction expected = zeta(f, 3).poincare();
  std::vector<std::thread> threads;
  threads.reserve(4);
  for (int i = 0; i < 4; ++i) {
    threads.emplace_back([&] {
      EXPECT_EQ(shared.poincare(), expected);
      EXPECT_EQ(zeta(f, 3, {Method::ideals}), shared);
    });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(Threads, ShareOneCurve) {
  const auto f = multivariate::Polynomial::parse("(x^2 - 2)^2 + y^3");
  const multivariate::Zeta shared = multivariate::zeta(f, 7);
  const auto compare = [&] { EXPECT_EQ(multivariate::zeta(f, 7).count(9), shared.count(9)); };
  std::thread other(compare);
  compare();
  other.join();
}

TEST(Threads, SweepOnePolynomialTogether) {
  const auto f = Polynomial::parse("(x^5 - x - 1)^2*(x - 4)");
  const auto counts = [&](unsigned first, unsigned last) {
    std::vector<Integer> found;
    const std::vector<Integer> ks{2};
    sweep_counts(f, PrimeRange{first, last}, ks,
                 [&](const Integer&, std::span<const Integer> n) { found.push_back(n[0]); });
    return found;
  };
  std::vector<std::vector<Integer>> parts(4);
  std::vector<std::thread> threads;
  for (unsigned i = 0; i < parts.size(); ++i) {
    threads.emplace_back([&, i] { parts[i] = counts(5000 * i, 5000 * i + 4999); });
  }
  for (std::thread& thread : threads) thread.join();
  std::vector<Integer> joined;
  for (const auto& part : parts) joined.insert(joined.end(), part.begin(), part.end());
  EXPECT_EQ(joined, counts(0, 19'999));
}

TEST(Team, RunsEveryTaskOnceAndPassesOnWhatOneThrows) {
  detail::gf::Team team(3);
  for (std::size_t count = 0; count < 50; ++count) {
    std::vector<int> runs(count);
    team.run(count, [&](std::size_t i) { ++runs[i]; });
    EXPECT_EQ(runs, std::vector(count, 1));
    EXPECT_THROW(team.run(count + 1,
                          [&](std::size_t i) {
                            if (i == count / 2) throw Cancelled();
                          }),
                 Cancelled);
  }
}

}  // namespace
}  // namespace igusa::test
