// A sweep must give what the engines give at one prime at a time.
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <random>
#include <string>
#include <vector>

#include "igusa/igusa.hpp"
#include "univariate/api/sweep_plan.hpp"

namespace igusa {
namespace {

using Transcript = std::vector<std::string>;

std::vector<Integer> primes_of(const PrimeRange& range) {
  std::vector<Integer> primes;
  for_each_prime(range, [&](const Integer& p) { primes.push_back(p); });
  return primes;
}

std::string counts_line(const Integer& p, std::span<const Integer> counts) {
  std::string line = p.get_str();
  for (const Integer& n : counts) line += " " + n.get_str();
  return line;
}

std::string error_line(const Integer& p, const Error& error) {
  return p.get_str() + ": " + error.what();
}

Transcript swept_counts(const Polynomial& f, const Primes& primes, const std::vector<Integer>& ks,
                        const Options& options = {}) {
  Transcript lines;
  sweep_counts(
      f, primes, ks,
      [&](const Integer& p, std::span<const Integer> n) { lines.push_back(counts_line(p, n)); },
      options, [&](const Integer& p, const Error& e) { lines.push_back(error_line(p, e)); });
  return lines;
}

void expect_sweeps_match_engine(const std::string& text, const Primes& primes,
                                const std::vector<Integer>& ks = {0, 1, 2, 7, 3},
                                const Options& options = {}) {
  SCOPED_TRACE(text);
  const auto f = Polynomial::parse(text);
  const auto* range = std::get_if<PrimeRange>(&primes);
  const auto listed = range != nullptr ? primes_of(*range) : std::get<std::vector<Integer>>(primes);
  Transcript expected;
  for (const Integer& p : listed) {
    try {
      expected.push_back(counts_line(p, counts(f, p, ks, options)));
    } catch (const Error& error) {
      expected.push_back(error_line(p, error));
    }
  }
  EXPECT_EQ(swept_counts(f, primes, ks, options), expected);

  std::size_t turn = 0;
  sweep_zeta(
      f, primes,
      [&](const Zeta& z) {
        const Zeta alone = zeta(f, listed.at(turn++), options);
        EXPECT_TRUE(z == alone) << z.ring().p();
        EXPECT_EQ(z.stable_from(), alone.stable_from()) << z.ring().p();
      },
      options,
      [&](const Integer& p, const Error&) {
        EXPECT_EQ(p, listed.at(turn++));
        EXPECT_THROW(zeta(f, p, options), Error) << p;
      });
  EXPECT_EQ(turn, listed.size());
}

TEST(Sweep, MatchesTheEngineWhereLanesAreUsed) {
  for (const char* text :
       {"x^5 - x - 1", "1001*x^4 - 30*x + 77", "x", "221", "-1", "(x^2 + 1)/(101*103)",
        "x^2*(x - 3)*(x^2 - 2)^3*(x^3 - 5)^3", "(x^2 - 1)*(x^3 - 1)^2*(211*x - 211)",
        "x^6 - 2*x^3 + 1", "307*x^2 + 614*x + 307", "(x - 1)*(x - 402)^2", "x^16 + 3^200*x - 7^99",
        "(x^2 + 1)^100 + 0*x + x^2*(x^2 + 1)^100", "7*(x/7 + 1/7)^2", "x^40 + x + 1",
        "(x - 3^900)*(x - 3^900 - 101*103)*(211*x - 1)^2"}) {
    EXPECT_NE(detail::sweep_plan(Polynomial::parse(text), {}), nullptr) << text;
    expect_sweeps_match_engine(text, PrimeRange{0, 500});
  }
  expect_sweeps_match_engine("(x^3 - 2)^2*(x^2 + 5)", PrimeRange{2, 10'000});
}

TEST(Sweep, MatchesTheEngineWhereLanesAreNotUsed) {
  for (const char* text : {"0", "x^2 - p", "x^2 - 2 + O(7^5)", "x^1000000 - 2", "x^200 + x + 1"}) {
    EXPECT_EQ(detail::sweep_plan(Polynomial::parse(text), {}), nullptr) << text;
    expect_sweeps_match_engine(text, PrimeRange{2, 40}, {1, 2});
  }
  expect_sweeps_match_engine("x^2*(x^2 - 2)", PrimeRange{2, 40}, {3}, {.method = Method::ideals});
}

TEST(Sweep, CrossesTheEndOfTheLanesAndOfWords) {
  for (const Integer& edge :
       {Integer(std::to_string(detail::max_lane_prime(5))), Integer(Integer(1) << 64)}) {
    expect_sweeps_match_engine("(x^3 - 2)*(x^2 + 1)^2", PrimeRange{edge - 500, edge + 500});
  }
}

TEST(Sweep, KeepsTheOrderOfAListAndReportsCompositesAtTheirTurn) {
  std::vector<Integer> listed = primes_of({2, 5000});
  for (const char* n :
       {"0", "1", "-7", "15", "561", "5", "2^31 - 1", "2^61 - 1", "2^64 + 1", "2^127 - 1"}) {
    listed.push_back(parse_integer(n));
  }
  std::shuffle(listed.begin(), listed.end(), std::mt19937(1));
  expect_sweeps_match_engine("x^2*(x^3 - x - 1)", listed);
}

TEST(Sweep, GuardsTheSizeOfCounts) {
  const PrimeRange primes{2, 60};
  expect_sweeps_match_engine("x^2 - 17", primes, {parse_integer("10^30"), 0});
  expect_sweeps_match_engine("(x^2 + 1)^2*x", primes, {1, parse_integer("10^30")});
  expect_sweeps_match_engine("(x^2 + 1)^2*x", primes, {100}, {.limits = {.integer_bits = 200}});
  expect_sweeps_match_engine("x^2 + 1", primes, {1, -1});
  expect_sweeps_match_engine("x^2 + 1", primes, {});
}

TEST(Sweep, PassesOnWhatIsNoFaultOfThePrime) {
  const auto f = Polynomial::parse("x/11");
  const PrimeRange primes{2, 100};
  const auto ignore = [](const Integer&, const Error&) {};
  EXPECT_THROW(sweep_zeta(f, primes, [](const Zeta&) {}), InputError);
  const auto refuse = [](const Zeta&) { throw LimitError("from the visitor"); };
  EXPECT_THROW(sweep_zeta(f, primes, refuse, {}, ignore), LimitError);

  std::atomic<bool> cancel = false;
  int visits = 0;
  const auto stop = [&](const Zeta&) { cancel = ++visits > 0; };
  EXPECT_THROW(sweep_zeta(f, primes, stop, {.cancel = &cancel}, ignore), Cancelled);
  EXPECT_EQ(visits, 1);
}

}  // namespace
}  // namespace igusa
