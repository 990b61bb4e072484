// The solutions of a system modulo any number, in lexicographic order.
//
// Each variable in turn runs upwards through a cover of its possible values. That is quick where
// they are dense; where they are sparse, candidates fail, and then as much work as they wasted goes
// into tightening the cover. So the cost stays near that of the better of scanning and solving.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "multivariate/congruences/projection.hpp"
#include "univariate/root_sets/ascending_roots.hpp"

namespace igusa::detail {

/// The system modulo one prime power of the modulus.
struct LocalSystem {
  Ring ring;
  std::uint64_t k = 0;
  std::vector<MPolyProduct> products;
};

class AscendingSolutions {
 public:
  /// Reaching each solution, the first one here, has Limits::work to itself.
  AscendingSolutions(const std::vector<LocalSystem>& systems, std::size_t variables,
                     const Options& options);

  [[nodiscard]] bool done() const noexcept { return levels_.empty(); }
  /// Both require !done(). After advance() has thrown, the walk is done.
  [[nodiscard]] const std::vector<Integer>& current() const noexcept { return point_; }
  void advance();

 private:
  /// The walk over one variable, with those before it fixed.
  struct Level {
    /// One for each prime.
    std::vector<Projection> projections;
    std::optional<AscendingRoots> candidates;
    /// The clock when the current candidate was taken, unless it has led to a solution.
    std::optional<double> tried_since;
    double wasted = 0;
    double wasted_at_last_refinement = 0;
  };
  struct Prime {
    Ring ring;
    std::uint64_t k;
    HenselCounter counter;
  };

  bool enter(std::vector<Congruences> systems, Budget& budget);
  void restart(Level& level);
  void leave_candidate(Budget& budget);
  void search(Budget& budget);

  Options options_;
  std::vector<Prime> primes_;
  std::deque<Level> levels_;
  std::vector<Integer> point_;
};

}  // namespace igusa::detail
