// F_p for an odd p of one word, with nothing to allocate or set up.
#pragma once

#include <algorithm>
#include <cstddef>

#include "shared/field/prime_scalars.hpp"
// clang-format off
#include <flint/ulong_extras.h>
// clang-format on

namespace igusa::detail::gf {

/// An element a is held as a 2^64 mod p (Montgomery's form). Requires p odd, and below 2^63.
class WordField {
 public:
  using Element = Word;

  /// Whether p is small enough, and two words hold a sum of this many products.
  static bool holds_sums(Word p, std::size_t terms) {
    return p >> 63U == 0 && high(DoubleWord{high(DoubleWord{p} * p) + 1} * terms) == 0;
  }

  /// `terms` bounds the number of products in one sum. Requires holds_sums(p, terms).
  WordField(Word p, std::size_t terms)
      : p_(p),
        inverse_(inverse_mod_word(p)),
        one_((0 - p) % p),
        scale_(static_cast<Word>(DoubleWord{one_} * one_ % p)),
        reciprocal_(DoubleWord{p} * terms >> 64U == 0 ? 0 : ~Word{0} / p) {}

  [[nodiscard]] Word p() const { return p_; }
  [[nodiscard]] Word one() const { return one_; }
  /// Requires code < p.
  [[nodiscard]] Word element(Word code) const { return multiply(code, scale_); }
  [[nodiscard]] Word code(Word a) const { return multiply(a, 1); }

  [[nodiscard]] Word add(Word a, Word b) const { return std::min(a + b, a + b - p_); }
  [[nodiscard]] Word subtract(Word a, Word b) const { return std::min(a - b, a - b + p_); }
  [[nodiscard]] Word negate(Word a) const { return subtract(0, a); }
  [[nodiscard]] Word halve(Word a) const { return (a + a % 2 * p_) / 2; }
  [[nodiscard]] Word multiply(Word a, Word b) const { return reduce_short(DoubleWord{a} * b); }
  /// a b + c d.
  [[nodiscard]] Word cross(Word a, Word b, Word c, Word d) const {
    return reduce_short(DoubleWord{a} * b + DoubleWord{c} * d);
  }
  /// From a sum of products of elements to an element.
  [[nodiscard]] Word reduce(DoubleWord sum) const {
    if (reciprocal_ == 0) return reduce_short(sum);
    const Word top = high(sum) - high(DoubleWord{high(sum)} * reciprocal_) * p_;
    return subtract(std::min(top, top - p_), excess(sum));
  }

  /// Requires a != 0.
  [[nodiscard]] Word inverse(Word a) const { return element(n_invmod(code(a), p_)); }
  [[nodiscard]] Word power(Word a, Word exponent) const {
    Word result = one_;
    for (; exponent != 0; exponent /= 2, a = multiply(a, a)) {
      result = multiply(result, exponent % 2 == 1 ? a : one_);
    }
    return result;
  }
  /// The scale 2^64 is a square, so it can stay.
  [[nodiscard]] bool is_square(Word a) const { return n_jacobi_unsigned(a, p_) >= 0; }

 private:
  static Word high(DoubleWord a) { return static_cast<Word>(a >> 64U); }
  /// The high word of the multiple of p that has the same low word as the sum.
  [[nodiscard]] Word excess(DoubleWord sum) const {
    return high(DoubleWord{static_cast<Word>(sum) * inverse_} * p_);
  }
  /// Requires sum < 2^64 p.
  [[nodiscard]] Word reduce_short(DoubleWord sum) const { return subtract(high(sum), excess(sum)); }

  Word p_;
  Word inverse_;
  Word one_;
  Word scale_;
  /// 2^64/p, or 0 if every sum is short.
  Word reciprocal_;
};

}  // namespace igusa::detail::gf
