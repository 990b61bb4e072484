#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "cli/arguments/request.hpp"

namespace igusa::cli {

/// A part of what is asked about each polynomial: a place, or a short range of them, at some k.
struct Step {
  Place place;
  /// Empty if the question has no k; null in a step that asks nothing.
  std::shared_ptr<const std::vector<Integer>> ks;
  /// The step's part of the whole plan.
  double share = 1;
  /// Roughly how many results it gives.
  std::uint64_t weight = 1;
};

/// Cuts the ranges and lists of a request into steps, lazily and in the order of the output. The
/// cuts do not depend on the number of threads.
class Plan {
 public:
  explicit Plan(const Request& request);

  /// No value at the end, until restart().
  std::optional<Step> next();
  void restart();

 private:
  bool next_place();
  Interval cut(const Integer& first, const Integer& last, std::size_t answers_each);
  std::shared_ptr<const std::vector<Integer>> next_exponents();

  const Request& request_;
  /// How many k one step takes.
  std::size_t block_;
  /// Every k, if one step takes them all; else null.
  std::shared_ptr<const std::vector<Integer>> all_exponents_;
  double place_total_ = 0;
  double exponent_total_ = 0;

  std::size_t place_index_ = 0;
  Integer place_offset_;
  /// The current place, and the primes that follow it in its range, last first.
  std::optional<Place> place_;
  std::vector<Integer> primes_;
  double place_size_ = 1;
  std::size_t exponent_index_ = 0;
  Integer exponent_offset_;
  /// The total width cut so far, for every polynomial.
  std::uint64_t covered_ = 0;
};

}  // namespace igusa::cli
