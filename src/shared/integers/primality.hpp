// Primes, small factors and perfect powers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "shared/arith/int.hpp"

namespace igusa::detail {

/// Testing a number of this size takes some ten seconds, and the cost is worse than quadratic.
constexpr std::uint64_t max_prime_bits = 32768;

struct IntPower {
  Int base;
  std::uint64_t exponent = 1;

  bool operator==(const IntPower&) const = default;
};

/// Every prime below small_prime_bound, ascending.
constexpr std::uint32_t small_prime_bound = 4096;
std::span<const std::uint16_t> small_primes();

/// The least prime factor of n > 0, if it is below small_prime_bound.
std::optional<std::uint64_t> small_factor(const Int& n);

/// The Baillie-PSW test, which is a proof below 2^64 and has no known counterexample above.
/// Throws LimitError for an n past max_prime_bits that has no small factor.
bool is_prime(const Int& n);

/// The least prime above n. Requires n < 2^63.
std::uint64_t next_prime(std::uint64_t n);

/// n >= 2 as a power with the largest exponent.
IntPower as_perfect_power(const Int& n);

}  // namespace igusa::detail
