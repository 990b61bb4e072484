#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

/// A triangular ideal of (Z/p^k)[x0, x1, ...]. Generator i is monic in xi, and the generators have
/// `degree` common zeros in Z/p^k that differ mod p. Each zero (a0, a1, ...) names a class
/// a0 + p a1 + ... mod p^length on which f vanishes mod p^k as a polynomial.
struct SplitIdeal {
  std::uint64_t length = 0;
  std::uint64_t degree = 0;
  std::vector<std::string> generators;

  bool operator==(const SplitIdeal&) const = default;
};

struct SplitIdeals {
  /// By length, then degree.
  std::vector<SplitIdeal> ideals;
  /// N_k: the sum of degree * p^(k - length).
  Integer count;
  /// The valuation of the discriminant of f's primitive radical. No value for f = 0.
  std::optional<std::uint64_t> delta;
  /// deg f * (delta + 1) + 1 + the valuation of f's content. No value for f = 0.
  std::optional<std::uint64_t> k0;

  bool operator==(const SplitIdeals&) const = default;
};

/// The maximal split ideals of an exact f mod p^k, over Z_p. Deterministic time polynomial in the
/// size of f and k log p: no root mod p is ever found. The ideals depend on f alone, and not on how
/// it was factored or expanded.
SplitIdeals split_ideals(const Polynomial& f, const Ring& ring, const Integer& k,
                         const Options& options = {});

}  // namespace igusa
