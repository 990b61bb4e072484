// The primes of a range, by a sieve where that pays and by the Baillie-PSW test elsewhere.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"

namespace igusa::detail {

/// Primes are handed on in batches of at most this many.
constexpr std::size_t prime_batch_size = 512;

/// Passes the primes of [first, last] in ascending order: those below 2^64 in batches, the others
/// one by one. Memory is bounded, and a narrow range costs no more than its width.
void stream_primes(const Int& first, const Int& last,
                   const std::function<void(std::span<const std::uint64_t>)>& visit_words,
                   const std::function<void(const Int&)>& visit_large, const Options& options);

}  // namespace igusa::detail
