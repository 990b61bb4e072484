// The library on large inputs, from text to result.
#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "igusa/igusa.hpp"
#include "support/clustered.hpp"

namespace igusa::test {
namespace {

constexpr auto ms = benchmark::kMillisecond;

Integer prime_below(std::uint64_t bits) {
  Integer p = power(2, bits) - 1;
  while (mpz_probab_prime_p(p.get_mpz_t(), 1) == 0) p -= 2;
  return p;
}

std::string with_roots(const std::vector<Integer>& roots) {
  Coefficients f{1};
  for (const Integer& root : roots) f = times(f, {-root, 1});
  return polynomial(f).to_string();
}

void time_zeta(benchmark::State& state, const std::string& f, const Ring& ring,
               Method method = Method::automatic) {
  for ([[maybe_unused]] auto run : state) {
    benchmark::DoNotOptimize(zeta(Polynomial::parse(f, {.over = ring}), ring, {method}).poincare());
  }
}

/// Arguments: the degree, and the bits of p.
void dense(benchmark::State& state) {
  Dice dice(1);
  Coefficients f(static_cast<std::size_t>(state.range(0)) + 1);
  for (Integer& coefficient : f) coefficient = dice.below(power(2, 64)) + 1;
  time_zeta(state, polynomial(f).to_string(),
            prime_below(static_cast<std::uint64_t>(state.range(1))));
}
BENCHMARK(dense)->Args({20'000, 59})->Args({1'000, 255})->Unit(ms);

void consecutive_roots(benchmark::State& state) {
  std::vector<Integer> roots;
  for (int i = 1; i <= 1000; ++i) roots.emplace_back(i);
  time_zeta(state, with_roots(roots), 2);
}
BENCHMARK(consecutive_roots)->Unit(ms);

void one_count(benchmark::State& state, const char* f, int p, long k) {
  for ([[maybe_unused]] auto run : state) {
    benchmark::DoNotOptimize(count(Polynomial::parse(f), p, k));
  }
}
BENCHMARK_CAPTURE(one_count, deep, "(x^2 - 7)^3 - 10*3^30000", 3, 40'000)->Unit(ms);
BENCHMARK_CAPTURE(one_count, power, "(x - 5)^1000000", 7, 3)->Unit(ms);
BENCHMARK_CAPTURE(one_count, sparse, "x^1000000 - 1", 5, 20)->Unit(ms);
BENCHMARK_CAPTURE(one_count, huge_k, "x^2 - 17", 2, 1'000'000'000'000'000'000)->Unit(ms);

void million_digits(benchmark::State& state) {
  for ([[maybe_unused]] auto run : state) {
    benchmark::DoNotOptimize(padic_roots(Polynomial::parse("x^3 - 2*x + 6"), 7, 1'000'000));
  }
}
BENCHMARK(million_digits)->Unit(ms);

/// Roots that separate in three stages. Arguments: the degree, the bits of p, and the number of
/// digits from one stage to the next.
void split_ideal_stages(benchmark::State& state) {
  const auto degree = static_cast<std::size_t>(state.range(0));
  const Integer p = prime_below(static_cast<std::uint64_t>(state.range(1)));
  const auto gap = static_cast<std::uint64_t>(state.range(2));
  Dice dice(2);
  std::vector<Integer> roots{0};
  std::uint64_t level = 0;
  for (const std::size_t branches : {degree / 8, std::size_t{4}, std::size_t{2}}) {
    std::vector<Integer> longer;
    for (const Integer& root : roots) {
      for (std::size_t i = 0; i < branches; ++i) {
        longer.emplace_back(root + power(p, level) * dice.below(power(p, gap)));
      }
    }
    roots = longer;
    level += gap;
  }
  time_zeta(state, with_roots(roots), p, Method::ideals);
}
BENCHMARK(split_ideal_stages)
    ->Args({40, 255, 1})
    ->Args({400, 255, 1})
    ->Args({40, 2550, 1})
    ->Args({40, 255, 10})
    ->Unit(ms);

/// Degree 200: 50 pairs of close roots times a dense cofactor, expanded.
void other_ring(benchmark::State& state, bool series) {
  const Integer p = prime_below(61);
  const Ring ring = series ? Ring::power_series(p) : Ring::unramified(p * p);
  Dice dice(3);
  const auto element = [&](std::uint64_t digits) {
    return "(" + ring.element(dice.below(power(ring.q(), digits))) + ")";
  };
  std::string f = "(x^100";
  for (int i = 0; i < 100; ++i) f += " + " + element(2) + "*x^" + std::to_string(i);
  f += ")";
  for (int i = 0; i < 50; ++i) {
    f += "*((x - " + element(1) + ")^2 - " + element(1) + (series ? "*T^2)" : "*p^2)");
  }
  time_zeta(state, f + " + x - x", ring);
}
BENCHMARK_CAPTURE(other_ring, unramified, false)->Unit(ms);
BENCHMARK_CAPTURE(other_ring, power_series, true)->Unit(ms);

}  // namespace
}  // namespace igusa::test
