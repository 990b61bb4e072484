#include "shared/api/prime_stream.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <primesieve/iterator.hpp>

#include "shared/arith/guard.hpp"
#include "shared/integers/primality.hpp"

namespace igusa::detail {
namespace {

/// A sieve first finds and stores the primes up to sqrt(last): at this bound, 16 MB of them.
constexpr std::uint64_t last_sieved = std::uint64_t{1} << 50U;

/// Testing one integer costs about as much as sieving a hundred.
bool sieve_pays(std::uint64_t first, std::uint64_t last) {
  return last <= last_sieved &&
         static_cast<double>(last - first) >= 256 + std::sqrt(static_cast<double>(last)) / 100;
}

void stream_word_primes(std::uint64_t first, std::uint64_t last,
                        const std::function<void(std::span<const std::uint64_t>)>& visit,
                        const Options& options) {
  std::array<std::uint64_t, prime_batch_size> batch;
  std::size_t size = 0;
  const auto flush = [&] {
    check_cancelled(options);
    visit({batch.data(), std::exchange(size, 0)});
  };
  const auto add = [&](std::uint64_t p) {
    batch[size++] = p;
    if (size == batch.size()) flush();
  };
  if (sieve_pays(first, last)) {
    // primesieve starts after its argument before version 11, and at it since.
    primesieve::iterator sieve(first - 1, last);
    for (std::uint64_t p = sieve.next_prime(); p <= last; p = sieve.next_prime()) {
      if (p >= first) add(p);
    }
  } else {
    for (std::uint64_t n = first - 1; n != last;) {
      if (is_prime(++n)) add(n);
    }
  }
  if (size > 0) flush();
}

}  // namespace

void stream_primes(const Int& first, const Int& last,
                   const std::function<void(std::span<const std::uint64_t>)>& visit_words,
                   const std::function<void(const Int&)>& visit_large, const Options& options) {
  Int n = std::max(first, Int(2));
  // A range that goes on past the sieve's bound is still sieved up to it.
  for (const std::uint64_t bound : {last_sieved, std::uint64_t{UINT64_MAX}}) {
    const Int end = std::min(last, Int(bound));
    if (n > end) continue;
    stream_word_primes(n.word(), end.word(), visit_words, options);
    n = end + 1;
  }
  for (; n <= last; n += 1) {
    check_cancelled(options);
    if (is_prime(n)) visit_large(n);
  }
}

}  // namespace igusa::detail
