#pragma once

#include <cstdint>
#include <memory>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

namespace detail {
struct GreenbergData;
}  // namespace detail

/// For k >= n, every root mod p^k agrees with a true root mod p^(floor(k/c) - s).
/// c >= 1 is the least possible, then s >= 0 the least for that c, then n >= 1 the least for both.
struct GreenbergConstants {
  std::uint64_t n = 1;
  std::uint64_t c = 1;
  std::uint64_t s = 0;

  bool operator==(const GreenbergConstants&) const = default;
};

/// Greenberg's function: how far an approximate root must go to be close to a true one.
class Greenberg {
 public:
  /// The least g such that every root mod p^g is congruent mod p^k to a root in the ring.
  Integer operator()(const Integer& k) const;
  [[nodiscard]] GreenbergConstants constants() const;

 private:
  friend struct detail::Access;
  explicit Greenberg(std::shared_ptr<const detail::GreenbergData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::GreenbergData> data_;
};

Greenberg greenberg(const Polynomial& f, const Ring& ring, const Options& options = {});

}  // namespace igusa
