// The values of flags: integers, fractions, ranges and lists. Each reader throws InputError or
// LimitError with a message that names the flag.
#pragma once

#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "cli/output/failure.hpp"
#include "igusa/igusa.hpp"

namespace igusa::cli {

/// The integers from first to last.
struct Interval {
  Integer first;
  Integer last;
};

struct EveryPrime {};

/// Where to look for roots. An Interval holds moduli.
using Place = std::variant<EveryPrime, Ring, PrimeRange, Modulus, Interval>;

/// An integer expression that is at least `least`. One past 2^64 - 1 is read as that.
std::uint64_t read_word(std::string_view flag, std::string_view text, std::uint64_t least);
/// "2", "-1/3" or "1/3^2".
Rational read_fraction(std::string_view flag, std::string_view text, const Limits& limits);
std::vector<Interval> read_exponents(std::string_view text, const Limits& limits);

/// A listed number that is not prime, or cannot be factored, goes to `rejected`; the rest stand.
std::vector<Place> read_primes(std::string_view text, const Options& options,
                               std::vector<Failure>& rejected);
std::vector<Place> read_moduli(std::string_view text, const Options& options,
                               std::vector<Failure>& rejected);

}  // namespace igusa::cli
