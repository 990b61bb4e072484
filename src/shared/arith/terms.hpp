// Sparse and factored polynomials: the form in which the parser hands f to the engines.
#pragma once

#include <cstdint>
#include <vector>

#include "shared/arith/int.hpp"

namespace igusa::detail {

template <class Coefficient>
struct Term {
  std::uint64_t exponent = 0;
  Coefficient coefficient{};

  bool operator==(const Term&) const = default;
};

/// The nonzero terms, by ascending exponent. Exponents are at most max_exponent (see guard.hpp).
template <class Coefficient>
using Terms = std::vector<Term<Coefficient>>;

/// 0 for the zero polynomial.
template <class Coefficient>
std::uint64_t degree(const Terms<Coefficient>& f) {
  return f.empty() ? 0 : f.back().exponent;
}

/// A polynomial raised to a positive power.
template <class Coefficient>
struct Factor {
  Terms<Coefficient> terms;
  std::uint64_t multiplicity = 1;
  /// {i, n} adds O(uniformizer^n) * x^i, with n >= 0; by ascending i. Empty for an exact factor.
  Terms<std::uint64_t> errors = {};
};

struct Divisor {
  Int base;
  std::uint64_t multiplicity = 1;
};

/// The product of the factors over the product of the divisors. Factors may be constants, repeat,
/// share roots or have content. Zero is one factor with no terms and no errors.
template <class Coefficient>
struct Factored {
  std::vector<Factor<Coefficient>> factors;
  std::vector<Divisor> divisors;

  [[nodiscard]] bool is_zero() const {
    return factors.size() == 1 && factors[0].terms.empty() && factors[0].errors.empty();
  }
};

}  // namespace igusa::detail
