#include "univariate/rings/power_series.hpp"

#include <algorithm>

#include "shared/arith/guard.hpp"

namespace igusa::detail {
namespace {

/// Moves each block of `from` entries to the start of a block of `to`.
IntPoly respace(const IntPoly& a, std::size_t from, std::size_t to) {
  IntPoly result;
  for (std::size_t i = a.length(); i-- > 0;) {
    if (i % from < to) result.set(i / from * to + i % from, a[i]);
  }
  return result;
}

IntPoly low_product(const IntPoly& a, const IntPoly& b, std::size_t length) {
  IntPoly result;
  fmpz_poly_mullow(result.raw(), a.raw(), b.raw(), static_cast<slong>(length));
  return result;
}

}  // namespace

Int PowerSeries::code(const IntPoly& a, std::uint64_t digits) const {
  IntPoly head = a.slice(0, digits * n_);
  return digits == 1 ? field_->encode(head)
                     : power_series_code(head %= field_->p(), *field_, digits);
}

Power PowerSeries::power(std::uint64_t exponent) const {
  require_integer_bits(bits(exponent), *limits_, "the T-adic precision", "use a smaller k");
  return {exponent, {}};
}

double PowerSeries::bits(std::uint64_t digits) const {
  // An entry takes a word, however small p is.
  return static_cast<double>(digits) * static_cast<double>(n_) * std::max(64.0, log2(field_->p()));
}

std::uint64_t PowerSeries::valuation(const IntPoly& a, std::uint64_t cap) const {
  for (std::size_t i = 0; i < a.length() && i / n_ < cap; ++i) {
    if (!(a[i] % field_->p()).is_zero()) return i / n_;
  }
  return cap;
}

void PowerSeries::reduce(IntPoly& a, const Power& modulus) const {
  fmpz_poly_truncate(a.raw(), static_cast<slong>(modulus.exponent * n_));
  a %= field_->p();
}

void PowerSeries::add_product(IntPoly& sum, const IntPoly& a, const IntPoly& b,
                              const Power& modulus) const {
  if (n_ == 1) {
    sum += low_product(a, b, modulus.exponent);
  } else {
    // With room for a^(2n - 2) beside each power of T, one product over Z does all the work.
    const std::size_t room = 2 * n_ - 1;
    IntPoly wide = low_product(respace(a, n_, room), respace(b, n_, room), modulus.exponent * room);
    const IntPoly& m = field_->minimal_polynomial();
    for (std::size_t i = wide.length(); i-- > 0;) {
      if (i % room < n_) continue;
      const Int top = wide[i] % field_->p();
      for (std::size_t j = 0; j < n_; ++j) wide.set(i - n_ + j, wide[i - n_ + j] - top * m[j]);
    }
    sum += respace(wide, room, n_);
  }
  reduce(sum, modulus);
}

void PowerSeries::multiply_by(IntPoly& a, const Power& power) const {
  if (a.is_zero()) return;
  fmpz_poly_shift_left(a.raw(), a.raw(), static_cast<slong>(power.exponent * n_));
}

void PowerSeries::divide_by(IntPoly& a, const Power& power) const {
  fmpz_poly_shift_right(a.raw(), a.raw(), static_cast<slong>(power.exponent * n_));
}

}  // namespace igusa::detail
