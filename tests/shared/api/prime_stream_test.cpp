#include "shared/api/prime_stream.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <vector>

#include "igusa/errors.hpp"

namespace igusa::detail {
namespace {

std::vector<Integer> streamed(const Int& first, const Int& last, const Options& options = {}) {
  std::vector<Integer> primes;
  stream_primes(
      first, last,
      [&](std::span<const std::uint64_t> words) {
        EXPECT_LE(words.size(), prime_batch_size);
        for (const std::uint64_t p : words) primes.push_back(Int(p).to_integer());
      },
      [&](const Int& p) { primes.push_back(p.to_integer()); }, options);
  return primes;
}

void expect_same_primes_as_gmp(const Int& first, const Int& last) {
  std::vector<Integer> expected;
  for (Integer n = first.to_integer(); n <= last.to_integer(); ++n) {
    if (n > 0 && mpz_probab_prime_p(n.get_mpz_t(), 25) != 0) expected.push_back(n);
  }
  EXPECT_EQ(streamed(first, last), expected) << first.to_string() << ".." << last.to_string();
}

TEST(PrimeStream, IncludesBothEnds) {
  for (int first = -3; first <= 14; ++first) {
    for (const int last : {-1, 0, 1, 2, 3, 12, 13, 1008, 1009}) {
      expect_same_primes_as_gmp(first, last);
    }
  }
  expect_same_primes_as_gmp(1009, 20011);
}

TEST(PrimeStream, CrossesEveryChangeOfMethod) {
  for (const std::uint64_t bits : {32U, 50U, 62U, 63U, 64U, 200U}) {
    expect_same_primes_as_gmp(pow(2, bits) - 700, pow(2, bits) + 700);
    expect_same_primes_as_gmp(pow(2, bits) - 100, pow(2, bits) - 1);
  }
}

TEST(PrimeStream, StopsWhenCancelled) {
  const std::atomic<bool> cancel = true;
  for (const std::uint64_t bits : {1U, 60U, 100U}) {
    EXPECT_THROW(streamed(pow(2, bits), pow(2, 200), {.cancel = &cancel}), Cancelled);
  }
}

}  // namespace
}  // namespace igusa::detail
