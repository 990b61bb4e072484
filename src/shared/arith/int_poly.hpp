// Dense polynomials over Z: FLINT's fmpz_poly as a value type.
#pragma once

#include "shared/arith/int.hpp"
// clang-format off
#include <flint/fmpz_poly.h>
// clang-format on

#include <cstddef>
#include <cstdint>

#include "shared/arith/terms.hpp"

namespace igusa::detail {

class IntPoly {
 public:
  IntPoly() noexcept { fmpz_poly_init(&value_); }
  explicit IntPoly(const Int& constant) : IntPoly() { set(0, constant); }
  /// The caller checks the degree first: see guard.hpp.
  explicit IntPoly(const Terms<Int>& terms);
  IntPoly(const IntPoly& other) : IntPoly() { fmpz_poly_set(raw(), other.raw()); }
  IntPoly(IntPoly&& other) noexcept : IntPoly() { std::swap(value_, other.value_); }
  IntPoly& operator=(IntPoly other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~IntPoly() { fmpz_poly_clear(&value_); }

  [[nodiscard]] fmpz_poly_struct* raw() noexcept { return &value_; }
  [[nodiscard]] const fmpz_poly_struct* raw() const noexcept { return &value_; }

  [[nodiscard]] bool is_zero() const noexcept { return value_.length == 0; }
  /// The degree plus one; 0 for the zero polynomial.
  [[nodiscard]] std::size_t length() const noexcept {
    return static_cast<std::size_t>(value_.length);
  }
  /// The size of the largest coefficient.
  [[nodiscard]] std::uint64_t bits() const noexcept;
  /// Zero past the end.
  Int operator[](std::size_t index) const {
    return index < length() ? Int::copy_of(value_.coeffs + index) : Int();
  }
  void set(std::size_t index, const Int& coefficient) {
    fmpz_poly_set_coeff_fmpz(raw(), static_cast<slong>(index), coefficient.raw());
  }
  [[nodiscard]] Terms<Int> terms() const;
  /// Coefficients first, ..., first + count - 1, as a polynomial.
  [[nodiscard]] IntPoly slice(std::size_t first, std::size_t count) const;
  /// Overwrites coefficients from `first` on with those of `block`.
  void place(std::size_t first, const IntPoly& block);

  IntPoly& operator+=(const IntPoly& other);
  IntPoly& operator-=(const IntPoly& other);
  IntPoly& operator*=(const Int& scalar);
  /// Each coefficient becomes its least non-negative residue.
  IntPoly& operator%=(const Int& modulus);
  void divide_exactly(const Int& divisor);
  void negate();

  friend IntPoly operator+(IntPoly a, const IntPoly& b) { return std::move(a += b); }
  friend IntPoly operator-(IntPoly a, const IntPoly& b) { return std::move(a -= b); }
  friend IntPoly operator*(const IntPoly& a, const IntPoly& b);
  friend bool operator==(const IntPoly& a, const IntPoly& b) {
    return fmpz_poly_equal(a.raw(), b.raw()) != 0;
  }

 private:
  fmpz_poly_struct value_{};
};

/// The remainder of f by a monic polynomial, over Z.
IntPoly remainder(const IntPoly& f, const IntPoly& monic);

/// The same with coefficients reduced modulo any integer > 1, which keeps them from swelling.
IntPoly remainder(const IntPoly& f, const IntPoly& monic, const Int& modulus);

}  // namespace igusa::detail
