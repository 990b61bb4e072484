// The members of a root set in ascending order, by meeting in the middle.
//
// One layer from each component gives n residues modulo the product M of their moduli. By the
// Chinese remainder theorem these are the sums a + b mod M, with a and b from two tables of about
// sqrt(n) entries. The gaps between the sorted b form a wheel, each a is a cursor that rolls on it,
// and a heap merges the cursors. Something exponential in the number of components has to be
// expected: finding the least root is NP-hard even for x^2 - c (Manders and Adleman).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/options.hpp"
#include "igusa/roots.hpp"
#include "univariate/root_sets/class_layers.hpp"

namespace igusa::detail {

class AscendingRoots {
 public:
  /// Requires valid components. Throws LimitError if the tables would be too large.
  AscendingRoots(const std::vector<RootComponent>& components, const Limits& limits);
  AscendingRoots(const AscendingRoots&) = delete;
  AscendingRoots& operator=(const AscendingRoots&) = delete;

  [[nodiscard]] bool done() const noexcept { return heap_.empty(); }
  /// Both require !done().
  [[nodiscard]] const Integer& current() const { return heap_.front().cursor->value; }
  void advance();

 private:
  struct Cursor {
    Integer value;
    /// Its wheel is gaps_[first, last), and gaps_[next] leads to its next value.
    std::size_t first;
    std::size_t last;
    std::size_t next;
  };
  struct Entry {
    /// Never smaller for a larger value, so that most comparisons need not follow the pointer.
    std::uint64_t key;
    Cursor* cursor;

    bool operator<(const Entry& other) const {
      return key != other.key ? key < other.key : cursor->value < other.cursor->value;
    }
  };

  void add_wheel(std::vector<Layer> layers, const Limits& limits);
  void step();
  void sift_down(std::size_t hole);
  void skip_rejected();

  std::vector<Integer> gaps_;
  std::vector<Cursor> cursors_;
  std::vector<Entry> heap_;
  /// The modulus, unless it is too far away ever to be reached.
  std::optional<Integer> end_;
  /// Components that let so much through that testing candidates is cheaper than tabulating them.
  std::vector<RootComponent> dense_;
  std::vector<std::vector<Layer>> filters_;
  double table_bits_ = 0;
};

}  // namespace igusa::detail
