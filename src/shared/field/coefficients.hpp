// Arithmetic on arrays of elements of F_q: all that polynomials need to know of their field.
#pragma once

#include <bit>
#include <cstddef>
#include <memory>
#include <span>

#include "shared/arith/guard.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail::gf {

using Word = mp_limb_t;
static_assert(sizeof(Word) == 8, "igusa needs a 64-bit platform");

/// Integer i is the sum over j < terms of weights[j * stride + i] times constant j.
struct Weighted {
  const Word* weights;
  std::size_t stride;
  const Word* constants;
  std::size_t terms;
};

/// An element is n digits of limbs() words each. A digit is a number in [0, p), scaled by a unit
/// that the back end chooses, so zero is all zeros. Lengths count elements. An output overlaps no
/// input. The products can be cancelled after each coefficient.
class Coefficients {
 public:
  Coefficients(const FiniteField& field, const Options& options)
      : field_(field),
        options_(options),
        limbs_((field.p().bits() + 63) / 64),
        width_(limbs_ * field.degree()) {}
  Coefficients(const Coefficients&) = delete;
  Coefficients& operator=(const Coefficients&) = delete;
  virtual ~Coefficients() = default;

  [[nodiscard]] const FiniteField& field() const noexcept { return field_; }
  [[nodiscard]] std::size_t limbs() const noexcept { return limbs_; }
  /// Words in an element.
  [[nodiscard]] std::size_t width() const noexcept { return width_; }
  /// Room for the 2n - 1 digits of an unreduced product, rounded up to a power of two.
  [[nodiscard]] std::size_t slots() const noexcept {
    return std::bit_ceil(2 * field_.degree() - 1);
  }

  [[nodiscard]] const Options& options() const noexcept { return options_; }
  void poll() const { check_cancelled(options_); }

  virtual void load(Word* out, const Int& code) const = 0;
  [[nodiscard]] virtual Int code(const Word* a) const = 0;

  /// a += b, a -= b and a += scalar * b.
  virtual void add(Word* a, const Word* b, std::size_t length) const = 0;
  virtual void subtract(Word* a, const Word* b, std::size_t length) const = 0;
  virtual void add_multiple(Word* a, const Word* scalar, const Word* b,
                            std::size_t length) const = 0;

  /// The m + n - 1 coefficients of a * b, by the schoolbook method.
  virtual void multiply(Word* out, const Word* a, std::size_t m, const Word* b,
                        std::size_t n) const = 0;
  /// Long division in place, m >= n: leaves the remainder in the first n - 1 coefficients of a and
  /// the quotient in the rest. `inverse` is that of the leading coefficient of b, or null for 1.
  virtual void divide(Word* a, std::size_t m, const Word* b, std::size_t n,
                      const Word* inverse) const = 0;
  /// a^2 mod (x^n - tail), for a and tail of length n. `out` needs room for 2n - 1 coefficients.
  virtual void square_mod(Word* out, const Word* a, const Word* tail, std::size_t n) const = 0;

  /// Makes `length` elements out of products of digits that were computed over Z. Each element has
  /// slots() integers. Requires weights below 2^50, at most 2^13 terms, and constants in [0, p)
  /// that were multiplied by assembly_unit(). Over a prime field several threads may call it at
  /// once.
  virtual void assemble(Word* out, std::size_t length, const Weighted& sums) const = 0;
  [[nodiscard]] virtual Int assembly_unit() const = 0;

 private:
  const FiniteField& field_;
  const Options& options_;
  std::size_t limbs_;
  std::size_t width_;
};

/// The fastest back end for a field. The field and the options must outlive it.
std::unique_ptr<Coefficients> make_coefficients(const FiniteField& field, const Options& options);

}  // namespace igusa::detail::gf
