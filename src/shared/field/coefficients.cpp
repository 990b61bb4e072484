#include "shared/field/coefficients.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "shared/field/prime_scalars.hpp"
#include "shared/field/schoolbook.hpp"

namespace igusa::detail::gf {
namespace {

/// Elements of F_p[a]/(m), as polynomials over a back end for F_p.
class ExtensionScalars {
 public:
  /// The 2n - 1 digits of a polynomial in a that is not yet reduced by m.
  using Sum = std::vector<Word>;
  static constexpr bool is_one_word = false;

  ExtensionScalars(const FiniteField& field, const Options& options)
      : prime_field_(std::make_unique<FiniteField>(field.p())),
        digits_(make_coefficients(*prime_field_, options)),
        n_(field.degree()),
        m_((n_ + 1) * digits_->width()),
        product_(empty_sum()) {
    for (std::size_t j = 0; j <= n_; ++j) {
      digits_->load(&m_[j * digits_->width()], field.minimal_polynomial()[j] % field.p());
    }
  }

  [[nodiscard]] std::size_t width() const { return n_ * digits_->width(); }

  void load(Word* out, Int code) const {
    for (std::size_t j = 0; j < n_; ++j, code /= prime_field_->p()) {
      digits_->load(out + j * digits_->width(), code % prime_field_->p());
    }
  }
  Int code(const Word* a) const {
    Int result;
    for (std::size_t j = n_; j-- > 0;) {
      result = result * prime_field_->p() + digits_->code(a + j * digits_->width());
    }
    return result;
  }
  void add(Word* a, const Word* b) const { digits_->add(a, b, n_); }
  void subtract(Word* a, const Word* b) const { digits_->subtract(a, b, n_); }

  [[nodiscard]] Sum empty_sum() const { return Sum((2 * n_ - 1) * digits_->width()); }
  void add_product(Sum& sum, const Word* a, const Word* b) const {
    digits_->multiply(product_.data(), a, n_, b, n_);
    digits_->add(sum.data(), product_.data(), 2 * n_ - 1);
  }
  void twice(Sum& sum) const {
    product_ = sum;
    digits_->add(sum.data(), product_.data(), 2 * n_ - 1);
  }
  void reduce(Word* out, Sum& sum) const {
    digits_->divide(sum.data(), 2 * n_ - 1, m_.data(), n_ + 1, nullptr);
    std::copy_n(sum.begin(), width(), out);
    std::fill(sum.begin(), sum.end(), 0);
  }

  void assemble(Word* out, std::size_t length, std::size_t slots, Weighted sums) const {
    for (std::size_t i = 0; i < length; ++i, sums.weights += slots) {
      digits_->assemble(product_.data(), 2 * n_ - 1, sums);
      reduce(out + i * width(), product_);
    }
  }
  [[nodiscard]] Int assembly_unit(const Int& /*p*/) const { return digits_->assembly_unit(); }

 private:
  /// On the heap, because `digits_` refers to it across a move.
  std::unique_ptr<FiniteField> prime_field_;
  std::unique_ptr<Coefficients> digits_;
  std::size_t n_;
  std::vector<Word> m_;
  mutable Sum product_;
};

}  // namespace

std::unique_ptr<Coefficients> make_coefficients(const FiniteField& field, const Options& options) {
  const auto over = [&]<class Scalars>(Scalars scalars) -> std::unique_ptr<Coefficients> {
    return std::make_unique<Schoolbook<Scalars>>(field, options, std::move(scalars));
  };
  if (field.degree() > 1) return over(ExtensionScalars(field, options));
  const std::uint64_t bits = field.p().bits();
  if (bits <= 16) return over(TinyScalars(field));
  if (bits <= 32) return over(NarrowScalars(field));
  if (bits <= 64) return over(MontgomeryScalars<1>(field));
  if (bits <= 128) return over(MontgomeryScalars<2>(field));
  if (bits <= 192) return over(MontgomeryScalars<3>(field));
  if (bits <= 256) return over(MontgomeryScalars<4>(field));
  // From here on GMP's assembly repays the calls to it.
  return over(MontgomeryScalars<0>(field));
}

}  // namespace igusa::detail::gf
