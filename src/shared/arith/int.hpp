// Integers for the inner loops: FLINT's fmpz, which allocates nothing below 2^62.
#pragma once

// FLINT 3 declares its GMP conversions only if gmp.h came first.
#include <gmpxx.h>
// clang-format off
#include <flint/flint.h>
#include <flint/fmpz.h>
// clang-format on

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <utility>

#include "igusa/numbers.hpp"

namespace igusa::detail {

class Int {
 public:
  Int() noexcept = default;
  template <std::signed_integral Word>
  Int(Word value) {
    fmpz_set_si(&value_, value);
  }
  template <std::unsigned_integral Word>
  Int(Word value) {
    fmpz_set_ui(&value_, value);
  }
  explicit Int(const Integer& value);
  Int(const Int& other) { fmpz_init_set(&value_, &other.value_); }
  Int(Int&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Int& operator=(const Int& other) {
    if (this != &other) fmpz_set(&value_, &other.value_);
    return *this;
  }
  Int& operator=(Int&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Int() { fmpz_clear(&value_); }

  static Int copy_of(const fmpz* value) {
    Int copy;
    fmpz_set(copy.raw(), value);
    return copy;
  }

  [[nodiscard]] fmpz* raw() noexcept { return &value_; }
  [[nodiscard]] const fmpz* raw() const noexcept { return &value_; }

  [[nodiscard]] bool is_zero() const noexcept { return value_ == 0; }
  [[nodiscard]] int sign() const noexcept { return fmpz_sgn(&value_); }
  [[nodiscard]] std::uint64_t bits() const noexcept { return fmpz_bits(&value_); }
  /// bits(), rounded up to whole limbs past one word. It needs no call, for inner loops.
  [[nodiscard]] std::uint64_t rough_bits() const noexcept {
    if (COEFF_IS_MPZ(value_)) return FLINT_BITS * mpz_size(COEFF_TO_PTR(value_));
    return std::bit_width(static_cast<std::uint64_t>(value_ < 0 ? -value_ : value_));
  }
  [[nodiscard]] bool fits_word() const noexcept {
    return sign() >= 0 && fmpz_abs_fits_ui(&value_) != 0;
  }
  /// Requires fits_word().
  [[nodiscard]] std::uint64_t word() const noexcept { return fmpz_get_ui(&value_); }
  /// The lesser of this and `cap`. Requires sign() >= 0.
  [[nodiscard]] std::uint64_t capped(std::uint64_t cap) const noexcept {
    return *this < cap ? word() : cap;
  }
  [[nodiscard]] Integer to_integer() const;
  [[nodiscard]] std::string to_string() const;

  Int& operator+=(const Int& other) {
    fmpz_add(raw(), raw(), other.raw());
    return *this;
  }
  Int& operator-=(const Int& other) {
    fmpz_sub(raw(), raw(), other.raw());
    return *this;
  }
  Int& operator*=(const Int& other) {
    fmpz_mul(raw(), raw(), other.raw());
    return *this;
  }
  /// Rounds down.
  Int& operator/=(const Int& divisor) {
    fmpz_fdiv_q(raw(), raw(), divisor.raw());
    return *this;
  }
  /// The least non-negative residue.
  Int& operator%=(const Int& modulus) {
    fmpz_mod(raw(), raw(), modulus.raw());
    return *this;
  }
  void add_product(const Int& a, const Int& b) { fmpz_addmul(raw(), a.raw(), b.raw()); }
  void divide_exactly(const Int& divisor) { fmpz_divexact(raw(), raw(), divisor.raw()); }
  void negate() { fmpz_neg(raw(), raw()); }

  friend Int operator+(Int a, const Int& b) { return std::move(a += b); }
  friend Int operator-(Int a, const Int& b) { return std::move(a -= b); }
  friend Int operator*(const Int& a, const Int& b) { return apply(fmpz_mul, a, b); }
  friend Int operator/(const Int& a, const Int& b) { return apply(fmpz_fdiv_q, a, b); }
  friend Int operator%(const Int& a, const Int& b) { return apply(fmpz_mod, a, b); }
  friend Int gcd(const Int& a, const Int& b) { return apply(fmpz_gcd, a, b); }
  friend Int operator-(Int a) {
    a.negate();
    return a;
  }
  friend bool operator==(const Int& a, const Int& b) { return fmpz_equal(a.raw(), b.raw()) != 0; }
  friend std::strong_ordering operator<=>(const Int& a, const Int& b) {
    return fmpz_cmp(a.raw(), b.raw()) <=> 0;
  }
  /// A bound such as 2^62 stays a word: a thread's first large fmpz costs FLINT a millisecond.
  template <std::unsigned_integral Word>
  friend std::strong_ordering operator<=>(const Int& a, Word b) {
    return fmpz_cmp_ui(a.raw(), b) <=> 0;
  }

 private:
  template <class Operation>
  static Int apply(Operation operation, const Int& a, const Int& b) {
    Int result;
    operation(result.raw(), a.raw(), b.raw());
    return result;
  }

  fmpz value_ = 0;
};

/// The caller checks the size first: see guard.hpp.
Int pow(const Int& base, std::uint64_t exponent);

/// log2 |n|, and 0 for n = 0. For size estimates.
double log2(const Int& n);

/// min(v_p(n), cap), where v_p(0) is infinite.
std::uint64_t valuation(const Int& n, const Int& p, std::uint64_t cap = UINT64_MAX);

}  // namespace igusa::detail
