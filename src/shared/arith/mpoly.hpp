// Sparse polynomials over Z in several variables: FLINT's fmpz_mpoly as a value type.
#pragma once

#include "shared/arith/int.hpp"
// clang-format off
#include <flint/fmpz_mpoly.h>
// clang-format on

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace igusa::detail {

using Exponents = std::vector<std::uint64_t>;

/// Terms are in descending lexicographic order. Operands must have the same number of variables.
/// Nothing here checks a size: see multivariate/algebra/substitution.hpp.
class MPoly {
 public:
  /// Zero. Requires at least one variable.
  explicit MPoly(std::size_t variables);
  MPoly(std::size_t variables, const Int& constant);
  static MPoly variable(std::size_t variables, std::size_t index);
  static MPoly monomial(const Int& coefficient, std::span<const std::uint64_t> exponents);

  MPoly(const MPoly& other);
  MPoly(MPoly&& other) noexcept;
  MPoly& operator=(MPoly other) noexcept;
  ~MPoly() { fmpz_mpoly_clear(&value_, context_); }

  [[nodiscard]] fmpz_mpoly_struct* raw() noexcept { return &value_; }
  [[nodiscard]] const fmpz_mpoly_struct* raw() const noexcept { return &value_; }
  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const noexcept { return context_; }

  /// Adds a term, in any order. Call collect() before any other use.
  void push(const Int& coefficient, std::span<const std::uint64_t> exponents);
  void collect();

  [[nodiscard]] std::size_t variables() const noexcept {
    return static_cast<std::size_t>(context_->minfo->nvars);
  }
  [[nodiscard]] std::size_t size() const noexcept {
    return static_cast<std::size_t>(value_.length);
  }
  [[nodiscard]] bool is_zero() const noexcept { return value_.length == 0; }
  /// True of zero too.
  [[nodiscard]] bool is_constant() const { return fmpz_mpoly_is_fmpz(raw(), context_) != 0; }
  [[nodiscard]] Int coefficient(std::size_t term) const {
    return Int::copy_of(value_.coeffs + term);
  }
  [[nodiscard]] Exponents exponents(std::size_t term) const;
  [[nodiscard]] Int constant_term() const;
  /// Calls visit(coefficient, exponents) on each term. It may change its copies of both.
  template <class Visit>
  void for_each_term(Visit visit) const {
    Exponents powers(variables());
    for (std::size_t term = 0; term < size(); ++term) {
      read_exponents(term, powers);
      Int c = coefficient(term);
      visit(c, powers);
    }
  }
  /// The polynomial whose terms are what change(coefficient, exponents) makes of these.
  template <class Change>
  [[nodiscard]] MPoly transformed(Change change) const {
    MPoly result(variables());
    for_each_term([&](Int& c, Exponents& powers) {
      change(c, powers);
      if (!c.is_zero()) result.push(c, powers);
    });
    result.collect();
    return result;
  }

  // Degrees are 0 for the zero polynomial.
  [[nodiscard]] std::uint64_t degree(std::size_t index) const;
  [[nodiscard]] Exponents degrees() const;
  [[nodiscard]] std::uint64_t total_degree() const;
  /// The size of the largest coefficient.
  [[nodiscard]] std::uint64_t bits() const;
  /// The gcd of the coefficients, which is not negative.
  [[nodiscard]] Int content() const;
  /// Without its content, and with a positive leading coefficient.
  [[nodiscard]] MPoly primitive() const;

  [[nodiscard]] MPoly derivative(std::size_t index) const;
  /// The coefficient of x_index^power, a polynomial in the other variables.
  [[nodiscard]] MPoly coefficient_of(std::size_t index, std::uint64_t power) const;
  /// With x_index = value.
  [[nodiscard]] MPoly at(std::size_t index, const Int& value) const;
  /// In `count` variables, with x_i renamed to x_positions[i]. An unused x_i may go anywhere.
  [[nodiscard]] MPoly renamed(std::span<const std::size_t> positions, std::size_t count) const;

  MPoly& operator+=(const MPoly& other);
  MPoly& operator-=(const MPoly& other);
  MPoly& operator*=(const Int& scalar);
  /// Each coefficient becomes its least non-negative residue.
  MPoly& operator%=(const Int& modulus);
  void divide_exactly(const Int& divisor);

  friend MPoly operator+(MPoly a, const MPoly& b) { return std::move(a += b); }
  friend MPoly operator-(MPoly a, const MPoly& b) { return std::move(a -= b); }
  friend MPoly operator*(MPoly a, const Int& scalar) { return std::move(a *= scalar); }
  friend MPoly operator%(MPoly a, const Int& modulus) { return std::move(a %= modulus); }
  friend MPoly operator-(MPoly a) { return std::move(a *= -1); }
  friend MPoly operator*(const MPoly& a, const MPoly& b);
  friend bool operator==(const MPoly& a, const MPoly& b) { return (a <=> b) == 0; }
  /// Some total order, across numbers of variables too.
  friend std::strong_ordering operator<=>(const MPoly& a, const MPoly& b);

 private:
  void read_exponents(std::size_t term, Exponents& powers) const;

  const fmpz_mpoly_ctx_struct* context_;
  fmpz_mpoly_struct value_{};
};

struct MPolyPower {
  MPoly base;
  std::uint64_t exponent = 1;
};

/// The constant times the powers, whose bases are primitive, distinct and not constant.
struct MPolyProduct {
  Int constant;
  std::vector<MPolyPower> powers = {};
};

// These throw LimitError where FLINT gives up, which takes exponents past a word.

MPoly pow(const MPoly& base, std::uint64_t exponent);
/// f/g, if g != 0 divides f over Z.
std::optional<MPoly> exact_quotient(const MPoly& f, const MPoly& g);
MPoly gcd(const MPoly& f, const MPoly& g);
MPoly resultant(const MPoly& f, const MPoly& g, std::size_t index);
/// Into squarefree parts that are coprime in pairs, and into irreducible ones. Both require f != 0,
/// and sort the powers by base.
MPolyProduct squarefree_parts(const MPoly& f);
MPolyProduct factor(const MPoly& f);

}  // namespace igusa::detail
