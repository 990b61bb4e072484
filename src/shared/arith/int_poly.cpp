#include "shared/arith/int_poly.hpp"

#include <flint/fmpz_vec.h>

#include <algorithm>
#include <cstdlib>

#include "shared/arith/mod_poly.hpp"

namespace igusa::detail {

IntPoly::IntPoly(const Terms<Int>& terms) : IntPoly() {
  // Highest first, so that the storage is allocated once.
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
    set(term->exponent, term->coefficient);
  }
}

std::uint64_t IntPoly::bits() const noexcept {
  return static_cast<std::uint64_t>(std::abs(fmpz_poly_max_bits(raw())));
}

Terms<Int> IntPoly::terms() const {
  Terms<Int> result;
  for (std::size_t i = 0; i < length(); ++i) {
    if (fmpz_is_zero(value_.coeffs + i) == 0) result.push_back({i, (*this)[i]});
  }
  return result;
}

IntPoly IntPoly::slice(std::size_t first, std::size_t count) const {
  IntPoly result;
  if (first >= length()) return result;
  const auto size = static_cast<slong>(std::min(count, length() - first));
  fmpz_poly_fit_length(result.raw(), size);
  _fmpz_vec_set(result.value_.coeffs, value_.coeffs + first, size);
  _fmpz_poly_set_length(result.raw(), size);
  _fmpz_poly_normalise(result.raw());
  return result;
}

void IntPoly::place(std::size_t first, const IntPoly& block) {
  for (std::size_t i = block.length(); i-- > 0;) {
    fmpz_poly_set_coeff_fmpz(raw(), static_cast<slong>(first + i), block.value_.coeffs + i);
  }
}

IntPoly& IntPoly::operator+=(const IntPoly& other) {
  fmpz_poly_add(raw(), raw(), other.raw());
  return *this;
}

IntPoly& IntPoly::operator-=(const IntPoly& other) {
  fmpz_poly_sub(raw(), raw(), other.raw());
  return *this;
}

IntPoly& IntPoly::operator*=(const Int& scalar) {
  fmpz_poly_scalar_mul_fmpz(raw(), raw(), scalar.raw());
  return *this;
}

IntPoly& IntPoly::operator%=(const Int& modulus) {
  fmpz_poly_scalar_mod_fmpz(raw(), raw(), modulus.raw());
  return *this;
}

void IntPoly::divide_exactly(const Int& divisor) {
  fmpz_poly_scalar_divexact_fmpz(raw(), raw(), divisor.raw());
}

void IntPoly::negate() {
  fmpz_poly_neg(raw(), raw());
}

IntPoly operator*(const IntPoly& a, const IntPoly& b) {
  IntPoly product;
  fmpz_poly_mul(product.raw(), a.raw(), b.raw());
  return product;
}

IntPoly remainder(const IntPoly& f, const IntPoly& monic) {
  IntPoly result;
  fmpz_poly_rem(result.raw(), f.raw(), monic.raw());
  return result;
}

IntPoly remainder(const IntPoly& f, const IntPoly& monic, const Int& modulus) {
  return PolynomialsModulo(modulus).divide(f, monic).remainder;
}

}  // namespace igusa::detail
