// How the program and the Python package cut a sweep into chunks for their workers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "igusa/numbers.hpp"

namespace igusa::report {

/// How many numbers the chunk that starts at `first` takes, when `covered` have been handed out and
/// each prime gives `answers_each` answers.
///
/// A prime costs from nanoseconds to minutes, so chunks start at one number and widen with the work
/// done: the last one is then a small part of the whole, however many `workers` share it.
inline std::uint64_t chunk_width(const Integer& first, std::uint64_t covered,
                                 std::size_t answers_each, std::size_t workers) {
  constexpr std::uint64_t chunks_for_each_worker = 8;
  // Sieving from n first needs the primes up to its square root, which a narrow chunk cannot repay.
  const std::uint64_t half = mpz_sizeinbase(first.get_mpz_t(), 2) / 2;
  const std::uint64_t bits = half > 32 ? 16 : std::clamp<std::uint64_t>(half, 16, 22);
  const std::uint64_t widest = (std::uint64_t{1} << bits) / std::max<std::size_t>(answers_each, 1);
  const std::uint64_t share = covered / chunks_for_each_worker / std::max<std::size_t>(workers, 1);
  return std::max<std::uint64_t>(std::min(share, widest), 1);
}

}  // namespace igusa::report
