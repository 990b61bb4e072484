// Elements of F_p in machine words. Products pile up in a Sum, which is reduced only once.
// schoolbook.hpp lists the operations.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "shared/field/coefficients.hpp"

namespace igusa::detail::gf {

__extension__ using DoubleWord = unsigned __int128;

/// 1/a mod 2^64, for an odd a. Newton's iteration doubles the correct bits, and starts with three.
constexpr Word inverse_mod_word(Word a) {
  Word inverse = a;
  for (int step = 0; step < 5; ++step) inverse *= 2 - inverse * a;
  return inverse;
}

/// p < 2^32, by Barrett's reduction.
class NarrowScalars {
 public:
  using Sum = DoubleWord;
  static constexpr bool is_one_word = true;

  explicit NarrowScalars(const FiniteField& field)
      : p_(field.p().word()), reciprocal_(~Word{0} / p_), radix_(residue(0 - p_)) {}

  [[nodiscard]] Word residue(Word a) const {
    const Word r = a - static_cast<Word>((DoubleWord{a} * reciprocal_) >> 64U) * p_;
    return std::min(r, r - p_);
  }

  static constexpr std::size_t width() { return 1; }
  static void load(Word* out, const Int& code) { *out = code.word(); }
  static Int code(const Word* a) { return *a; }
  void add(Word* a, const Word* b) const { *a = std::min(*a + *b, *a + *b - p_); }
  void subtract(Word* a, const Word* b) const { *a = std::min(*a - *b, *a - *b + p_); }

  static Sum empty_sum() { return 0; }
  static void add_product(Sum& sum, const Word* a, const Word* b) { sum += *a * *b; }
  static void twice(Sum& sum) { sum += sum; }
  void reduce(Word* out, Sum& sum) const {
    const auto high = static_cast<Word>(sum >> 64U);
    *out = residue(static_cast<Word>(sum));
    // Past 2^28 the high word is often zero and often not, so a test of it would be mispredicted.
    if (p_ >> 28U != 0 || high != 0) *out = residue(*out + high * radix_);
    sum = 0;
  }

  void assemble(Word* out, std::size_t length, std::size_t /*slots*/, Weighted sums) const {
    for (std::size_t i = 0; i < length; ++i) {
      Sum sum = 0;
      for (std::size_t j = 0; j < sums.terms; ++j) {
        sum += DoubleWord{sums.weights[j * sums.stride + i]} * sums.constants[j];
      }
      out[i] = residue(residue(static_cast<Word>(sum)) + static_cast<Word>(sum >> 64U) * radix_);
    }
  }
  static Int assembly_unit(const Int& /*p*/) { return 1; }

 private:
  Word p_;
  Word reciprocal_;
  Word radix_;  // 2^64 mod p
};

/// p < 2^16, where a word holds the sum of 2^32 products.
class TinyScalars : public NarrowScalars {
 public:
  using Sum = Word;
  using NarrowScalars::NarrowScalars;

  static Sum empty_sum() { return 0; }
  static void add_product(Sum& sum, const Word* a, const Word* b) { sum += *a * *b; }
  static void twice(Sum& sum) { sum += sum; }
  void reduce(Word* out, Sum& sum) const { *out = residue(std::exchange(sum, 0)); }
};

/// Odd p of `Limbs` words, in Montgomery's form; 0 stands for any number of words, left to GMP.
/// The scale R = 2^(64 (limbs + 1)) has a word to spare, so that a whole sum is below p R.
template <std::size_t Limbs>
class MontgomeryScalars {
  /// The terms of one weight 2^(64 i), with the carries put off.
  struct Column {
    DoubleWord low = 0;
    Word high = 0;

    void operator+=(DoubleWord term) {
      high += static_cast<Word>(__builtin_add_overflow(low, term, &low));
    }
    [[nodiscard]] DoubleWord carry() const { return (DoubleWord{high} << 64U) | (low >> 64U); }
  };
  static constexpr bool fixed = Limbs != 0;
  using Number = std::conditional_t<fixed, std::array<Word, Limbs>, std::vector<Word>>;

 public:
  /// For GMP: the total in 2 limbs + 2 words, then room for one product.
  using Sum = std::conditional_t<fixed, std::array<Column, 2 * Limbs + 2>, std::vector<Word>>;
  static constexpr bool is_one_word = Limbs == 1;

  explicit MontgomeryScalars(const FiniteField& field) {
    if constexpr (!fixed) p_.resize((field.p().bits() + 63) / 64);
    p_ = number(field.p());
    r_squared_ = number(pow(2, 128 * (width() + 1)) % field.p());
    minus_inverse_ = 0 - inverse_mod_word(p_[0]);
  }

  [[nodiscard]] std::size_t width() const { return p_.size(); }

  void load(Word* out, const Int& code) const {
    Sum sum = empty_sum();
    add_product(sum, number(code).data(), r_squared_.data());
    reduce(out, sum);
  }
  Int code(const Word* a) const {
    Sum sum = empty_sum();
    Number plain = p_;
    add_weighted(sum, 1, a);
    reduce(plain.data(), sum);
    Int result;
    fmpz_set_ui_array(result.raw(), plain.data(), size());
    return result;
  }

  void add(Word* a, const Word* b) const {
    const Word carry = add_if(1, a, b);
    add_if(subtract_words(a, p_.data()) - carry, a, p_.data());
  }
  void subtract(Word* a, const Word* b) const { add_if(subtract_words(a, b), a, p_.data()); }

  [[nodiscard]] Sum empty_sum() const {
    Sum sum{};
    if constexpr (!fixed) sum.resize(4 * width() + 2);
    return sum;
  }
  [[gnu::always_inline]] void add_product(Sum& sum, const Word* a, const Word* b) const {
    if constexpr (fixed) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < Limbs; ++i) add_weighted(sum, a[i], b, i);
    } else {
      Word* product = &sum[2 * width() + 2];
      mpn_mul_n(product, a, b, size());
      sum[2 * width()] += mpn_add_n(sum.data(), sum.data(), product, 2 * size());
    }
  }
  /// sum += weight * a * 2^(64 shift).
  [[gnu::always_inline]] void add_weighted(Sum& sum, Word weight, const Word* a,
                                           std::size_t shift = 0) const {
    if constexpr (fixed) {
#pragma GCC unroll 4
      for (std::size_t j = 0; j < Limbs; ++j) sum[shift + j] += DoubleWord{weight} * a[j];
    } else {
      Word carry = mpn_addmul_1(&sum[shift], a, size(), weight);
      for (Word* word = &sum[shift + width()]; carry != 0; ++word) {
        carry = static_cast<Word>(__builtin_add_overflow(*word, carry, word));
      }
    }
  }
  [[gnu::always_inline]] void twice(Sum& sum) const {
    if constexpr (fixed) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i + 1 < 2 * Limbs; ++i) {
        sum[i].high *= 2;
        sum[i] += sum[i].low;
      }
    } else {
      mpn_lshift(sum.data(), sum.data(), 2 * size() + 1, 1);
    }
  }
  /// Adds the multiple of p that clears the low limbs + 1 words, and keeps the others.
  [[gnu::always_inline]] void reduce(Word* out, Sum& sum) const {
    Word overflow = 0;
    if constexpr (fixed) {
#pragma GCC unroll 9
      for (std::size_t i = 0; i <= 2 * Limbs; ++i) {
        const auto word = static_cast<Word>(sum[i].low);
        if (i <= Limbs) {
          add_weighted(sum, word * minus_inverse_, p_.data(), i);
        } else {
          out[i - Limbs - 1] = word;
        }
        sum[i + 1] += sum[i].carry();
        sum[i] = {};
      }
      overflow = static_cast<Word>(std::exchange(sum.back(), {}).low);
    } else {
      for (std::size_t i = 0; i <= width(); ++i) {
        add_weighted(sum, sum[i] * minus_inverse_, p_.data(), i);
      }
      std::copy_n(&sum[width() + 1], width(), out);
      overflow = sum[2 * width() + 1];
      std::fill_n(&sum[width() + 1], width() + 1, 0);
    }
    settle(out, overflow);
  }

  /// These sums are below 2^63 p, so clearing one word is enough; the constants bring the rest of
  /// R.
  void assemble(Word* out, std::size_t length, std::size_t /*slots*/, Weighted sums) const {
    for (std::size_t i = 0; i < length; ++i, out += width(), ++sums.weights) {
      if constexpr (fixed) {
        assemble_by_columns(out, sums);
      } else {
        assemble_by_rows(out, sums);
      }
    }
  }
  [[nodiscard]] Int assembly_unit(const Int& p) const {
    return FiniteField(p).inverse(pow(2, 64 * width()) % p);
  }

 private:
  /// Requires out + overflow 2^(64 limbs) < 2p.
  [[gnu::always_inline]] void settle(Word* out, Word overflow) const {
    if (overflow != 0 || out[width() - 1] >= p_.back()) [[unlikely]] {
      add_if(subtract_words(out, p_.data()) - overflow, out, p_.data());
    }
  }
  /// The weights are short, so a column has no carry out of its two words.
  [[gnu::always_inline]] void assemble_by_columns(Word* out, const Weighted& sums) const {
    std::array<DoubleWord, Limbs> columns{};
    const Word* constant = sums.constants;
    const Word* weight = sums.weights;
    for (std::size_t j = sums.terms; j > 0; --j, weight += sums.stride, constant += Limbs) {
#pragma GCC unroll 4
      for (std::size_t l = 0; l < Limbs; ++l) columns[l] += DoubleWord{*weight} * constant[l];
    }
    const Word clearing = static_cast<Word>(columns[0]) * minus_inverse_;
    Word carry = 0;
    Word spill = 0;
#pragma GCC unroll 4
    for (std::size_t l = 0; l < Limbs; ++l) {
      columns[l] += carry;
      const DoubleWord total = DoubleWord{clearing} * p_[l] + static_cast<Word>(columns[l]) + spill;
      if (l > 0) out[l - 1] = static_cast<Word>(total);
      carry = static_cast<Word>(columns[l] >> 64U);
      spill = static_cast<Word>(total >> 64U);
    }
    settle(out, static_cast<Word>(__builtin_add_overflow(carry, spill, &out[Limbs - 1])));
  }
  void assemble_by_rows(Word* out, const Weighted& sums) const {
    Word carry = mpn_mul_1(out, sums.constants, size(), sums.weights[0]);
    for (std::size_t j = 1; j < sums.terms; ++j) {
      carry +=
          mpn_addmul_1(out, sums.constants + j * width(), size(), sums.weights[j * sums.stride]);
    }
    const Word spill = mpn_addmul_1(out, p_.data(), size(), out[0] * minus_inverse_);
    std::copy(out + 1, out + width(), out);
    settle(out, static_cast<Word>(__builtin_add_overflow(carry, spill, &out[width() - 1])));
  }
  [[nodiscard]] mp_size_t size() const {
    return static_cast<mp_size_t>(width());
  }
  [[nodiscard]] Number number(const Int& value) const {
    Number words = p_;
    fmpz_get_ui_array(words.data(), size(), value.raw());
    return words;
  }
  /// a += b if the condition is 1, without a branch. Returns the carry.
  Word add_if(Word condition, Word* a, const Word* b) const {
    if constexpr (!fixed) return mpn_cnd_add_n(condition, a, a, b, size());
    DoubleWord total = 0;
    for (std::size_t i = 0; i < Limbs; ++i, total >>= 64U) {
      total += DoubleWord{a[i]} + (b[i] & (0 - condition));
      a[i] = static_cast<Word>(total);
    }
    return static_cast<Word>(total);
  }
  /// a -= b. Returns the borrow.
  Word subtract_words(Word* a, const Word* b) const {
    if constexpr (!fixed) return mpn_sub_n(a, a, b, size());
    Word borrow = 0;
    for (std::size_t i = 0; i < Limbs; ++i) {
      const DoubleWord difference = DoubleWord{a[i]} - b[i] - borrow;
      a[i] = static_cast<Word>(difference);
      borrow = static_cast<Word>(difference >> 127U);
    }
    return borrow;
  }

  Number p_{};
  Number r_squared_{};
  Word minus_inverse_ = 0;
};

}  // namespace igusa::detail::gf
