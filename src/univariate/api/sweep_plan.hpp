// What a sweep works out once about f, so that most primes need only the SIMD lanes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "shared/api/prime_stream.hpp"
#include "shared/lanes/lanes.hpp"

namespace igusa::detail {

/// f = c * prod part^multiplicity, the parts squarefree and coprime. A prime is *good* if c is a
/// unit there and the product of the parts keeps its degree and stays squarefree. Each root of a
/// part mod a good p is then one root in Z_p, with nu = 0.
struct SweepPlan {
  struct Part {
    LanePolynomial polynomial;
    std::uint64_t multiplicity;
  };

  /// By ascending multiplicity. There may be several with the same one.
  std::vector<Part> parts;
  /// A prime is good if all of these have good reduction.
  std::vector<LanePolynomial> witnesses;
  /// The degree of the product of the parts.
  std::size_t degree = 0;
};

/// Null if the lanes cannot take f: it is zero, too large, inexact or depends on p.
/// It is made once, and lives as long as f does.
const SweepPlan* sweep_plan(const Polynomial& f, const Options& options);

/// The lanes' findings at one batch of primes. Its storage is reused from batch to batch.
class BatchRoots {
 public:
  /// `primes` has at most prime_batch_size entries, each a prime or 0.
  void compute(const SweepPlan& plan, std::span<const std::uint64_t> primes);

  /// Whether entry i is a good prime within the lanes' range.
  [[nodiscard]] bool is_good(std::size_t i) const { return lane_[i] != no_lane; }
  /// The number of roots of a part there. Requires is_good(i).
  [[nodiscard]] std::uint64_t count(std::size_t i, std::size_t part) const {
    return counts_[part * prime_batch_size + lane_[i]];
  }

 private:
  static constexpr std::uint16_t no_lane = UINT16_MAX;

  std::array<std::uint16_t, prime_batch_size> lane_;
  std::vector<std::uint8_t> counts_;
};

}  // namespace igusa::detail
