#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"

namespace igusa {

struct PrimePower {
  Integer p;
  Integer k;

  bool operator==(const PrimePower&) const = default;
};

/// A positive integer together with its factorization.
class Modulus {
 public:
  /// Factors n. Throws LimitError if Limits::factoring_effort is not enough.
  static Modulus factor(const Integer& n, const Options& options = {});

  /// Reads an integer expression. Of a product of powers only the bases are factored, so
  /// "2^1000 * (2^521 - 1)^3" costs two primality tests.
  static Modulus parse(std::string_view text, const Options& options = {});

  /// By ascending p, each with k >= 1. Empty for the modulus 1.
  [[nodiscard]] const std::vector<PrimePower>& factors() const& noexcept { return factors_; }
  [[nodiscard]] std::vector<PrimePower> factors() const&& { return factors_; }
  /// The product of the factors.
  [[nodiscard]] Integer value(const Limits& limits = {}) const;
  /// The factorization, as parse() reads it: "2^2*3".
  [[nodiscard]] std::string to_string() const;

  bool operator==(const Modulus&) const = default;

 private:
  explicit Modulus(std::vector<PrimePower> factors) : factors_(std::move(factors)) {}
  std::vector<PrimePower> factors_;
};

}  // namespace igusa
