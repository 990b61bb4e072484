// The quadratic algorithms, written so that each coefficient of a result is one sum of products.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "shared/field/coefficients.hpp"

namespace igusa::detail::gf {

/// Scalars has is_one_word, width, load, code, add and subtract for one element, and a type Sum of
/// unreduced products with empty_sum, add_product, twice and reduce, which leaves the sum empty
/// again. For the transforms it has assemble and assembly_unit.
template <class Scalars>
class Schoolbook final : public Coefficients {
 public:
  Schoolbook(const FiniteField& field, const Options& options, Scalars scalars)
      : Coefficients(field, options), k_(std::move(scalars)), scratch_(width()) {}

  void load(Word* out, const Int& code) const override { k_.load(out, code); }
  [[nodiscard]] Int code(const Word* a) const override { return k_.code(a); }

  void add(Word* a, const Word* b, std::size_t length) const override {
    for (std::size_t i = 0; i < length; ++i) k_.add(at(a, i), at(b, i));
  }

  void subtract(Word* a, const Word* b, std::size_t length) const override {
    for (std::size_t i = 0; i < length; ++i) k_.subtract(at(a, i), at(b, i));
  }

  void add_multiple(Word* a, const Word* scalar, const Word* b, std::size_t length) const override {
    Sum sum = k_.empty_sum();
    for (std::size_t i = 0; i < length; ++i) {
      poll();
      k_.add_product(sum, scalar, at(b, i));
      k_.reduce(scratch_.data(), sum);
      k_.add(at(a, i), scratch_.data());
    }
  }

  void multiply(Word* out, const Word* a, std::size_t m, const Word* b,
                std::size_t n) const override {
    Sum sum = k_.empty_sum();
    for (std::size_t k = 0; k + 1 < m + n; ++k) {
      poll();
      if (m == 2 && k > 0 && k < n) {
        add_two_terms(sum, a, b, k);
      } else {
        add_diagonal(sum, a, b, k, excess(k + 1, n), std::min(k + 1, m));
      }
      k_.reduce(at(out, k), sum);
    }
  }

  void divide(Word* a, std::size_t m, const Word* b, std::size_t n,
              const Word* inverse) const override {
    const Word* quotient = at(a, n - 1);
    Sum sum = k_.empty_sum();
    Word* const product = scratch_.data();
    for (std::size_t k = m; k-- > 0;) {
      poll();
      for (; m == n + 1 && k > 0 && k + 1 < n; --k) {
        if constexpr (!Scalars::is_one_word) poll();
        add_two_terms(sum, quotient, b, k);
        k_.reduce(product, sum);
        k_.subtract(at(a, k), product);
      }
      add_diagonal(sum, quotient, b, k, excess(k + 2, n), std::min(k + 1, m - n + 1));
      k_.reduce(product, sum);
      k_.subtract(at(a, k), product);
      if (k + 1 >= n && inverse != nullptr) {
        k_.add_product(sum, at(a, k), inverse);
        k_.reduce(at(a, k), sum);
      }
    }
  }

  // The square and the division share their sums, which halves the reductions.
  void square_mod(Word* out, const Word* a, const Word* tail, std::size_t n) const override {
    const Word* quotient = at(out, n);
    Sum sum = k_.empty_sum();
    for (std::size_t k = 2 * n - 1; k-- > 0;) {
      poll();
      add_diagonal(sum, a, a, k, excess(k + 1, n), (k + 1) / 2);
      k_.twice(sum);
      if (k % 2 == 0) k_.add_product(sum, at(a, k / 2), at(a, k / 2));
      add_diagonal(sum, quotient, tail, k, excess(k + 1, n), std::min(k + 1, n - 1));
      k_.reduce(at(out, k), sum);
    }
  }

  void assemble(Word* out, std::size_t length, const Weighted& sums) const override {
    k_.assemble(out, length, slots(), sums);
  }
  [[nodiscard]] Int assembly_unit() const override { return k_.assembly_unit(field().p()); }

 private:
  using Sum = typename Scalars::Sum;

  static std::size_t excess(std::size_t a, std::size_t b) { return a > b ? a - b : 0; }

  template <class Pointer>
  Pointer at(Pointer array, std::size_t index) const {
    return array + index * k_.width();
  }

  /// Adds a[i] * b[k - i] for first <= i < end. It goes downwards, because in a division the lowest
  /// a[i] is the last to be ready.
  [[gnu::always_inline]] void add_diagonal(Sum& sum, const Word* a, const Word* b, std::size_t k,
                                           std::size_t first, std::size_t end) const {
    std::size_t i = end;
    // A product of single words costs no more than the loop around it.
    for (; Scalars::is_one_word && i >= first + 4; i -= 4) {
#pragma GCC unroll 4
      for (std::size_t j = 1; j <= 4; ++j) k_.add_product(sum, at(a, i - j), at(b, k + j - i));
    }
    for (; i > first; --i) k_.add_product(sum, at(a, i - 1), at(b, k + 1 - i));
  }

  /// The diagonal for a linear a, as nearly every quotient in Euclid's algorithm is.
  [[gnu::always_inline]] void add_two_terms(Sum& sum, const Word* a, const Word* b,
                                            std::size_t k) const {
    k_.add_product(sum, a, at(b, k));
    k_.add_product(sum, at(a, 1), at(b, k - 1));
  }

  Scalars k_;
  mutable std::vector<Word> scratch_;
};

}  // namespace igusa::detail::gf
