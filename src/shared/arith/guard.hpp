// Checks made before allocating, because GMP, FLINT and NTL abort where they should throw.
// Sizes are doubles so that an estimate cannot overflow. `what` is a noun phrase ("Z(t)"), and
// `remedy` is what to do besides raising the limit ("ask for one count").
#pragma once

#include <cstdint>
#include <string_view>

#include "igusa/errors.hpp"
#include "igusa/options.hpp"

namespace igusa::detail {

/// Exponents, multiplicities and valuations stay at or below this, so two can be added in a word.
constexpr std::uint64_t max_exponent = std::uint64_t{1} << 62U;

/// A dense polynomial of this degree.
void require_degree(double degree, const Limits& limits, std::string_view what,
                    std::string_view remedy = {});
/// One integer of this many bits.
void require_integer_bits(double bits, const Limits& limits, std::string_view what,
                          std::string_view remedy = {});
/// A result or an expanded polynomial of this many bits in all.
void require_result_bits(double bits, const Limits& limits, std::string_view what,
                         std::string_view remedy = {});
/// This many steps on residue points and lattice points.
void require_work(double steps, const Limits& limits, std::string_view what,
                  std::string_view remedy = {});

/// a + b and a * b. They throw LimitError past max_exponent.
std::uint64_t checked_sum(std::uint64_t a, std::uint64_t b);
std::uint64_t checked_product(std::uint64_t a, std::uint64_t b);

inline void check_cancelled(const Options& options) {
  if (options.cancel != nullptr && options.cancel->load(std::memory_order_relaxed)) {
    throw Cancelled();
  }
}

}  // namespace igusa::detail
