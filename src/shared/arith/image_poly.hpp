// Polynomials over Z/p for a word-size prime p: FLINT's nmod_poly as a value type.
#pragma once

#include "shared/arith/int_poly.hpp"
// clang-format off
#include <flint/nmod_poly.h>
// clang-format on

#include <cstddef>
#include <cstdint>
#include <utility>

#include "shared/arith/terms.hpp"

namespace igusa::detail {

class ImagePoly {
 public:
  explicit ImagePoly(std::uint64_t p) { nmod_poly_init(raw(), p); }
  ImagePoly(const IntPoly& f, std::uint64_t p) : ImagePoly(p) {
    fmpz_poly_get_nmod_poly(raw(), f.raw());
  }
  /// The caller checks the degree first: see guard.hpp.
  ImagePoly(const Terms<std::uint64_t>& f, std::uint64_t p) : ImagePoly(p) {
    for (auto term = f.rbegin(); term != f.rend(); ++term) {
      nmod_poly_set_coeff_ui(raw(), static_cast<slong>(term->exponent), term->coefficient);
    }
  }
  ImagePoly(const ImagePoly& other) : ImagePoly(other.value_.mod) {
    nmod_poly_set(raw(), other.raw());
  }
  ImagePoly(ImagePoly&& other) noexcept : ImagePoly(other.value_.mod) {
    std::swap(value_, other.value_);
  }
  ImagePoly& operator=(ImagePoly other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~ImagePoly() { nmod_poly_clear(raw()); }

  [[nodiscard]] nmod_poly_struct* raw() noexcept { return &value_; }
  [[nodiscard]] const nmod_poly_struct* raw() const noexcept { return &value_; }
  /// The degree plus one; 0 for the zero polynomial.
  [[nodiscard]] std::size_t length() const noexcept {
    return static_cast<std::size_t>(value_.length);
  }
  /// With coefficients in [0, p).
  [[nodiscard]] IntPoly lift() const {
    IntPoly f;
    fmpz_poly_set_nmod_poly_unsigned(f.raw(), raw());
    return f;
  }

  friend ImagePoly operator+(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_add, a, b);
  }
  friend ImagePoly operator-(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_sub, a, b);
  }
  friend ImagePoly operator*(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_mul, a, b);
  }
  friend ImagePoly operator/(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_div, a, b);
  }
  friend ImagePoly operator%(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_rem, a, b);
  }
  /// Monic.
  friend ImagePoly gcd(const ImagePoly& a, const ImagePoly& b) {
    return apply(nmod_poly_gcd, a, b);
  }
  friend ImagePoly derivative(const ImagePoly& f) { return apply(nmod_poly_derivative, f); }

 private:
  explicit ImagePoly(const nmod_t& mod) noexcept { nmod_poly_init_preinv(raw(), mod.n, mod.ninv); }

  template <class Operation, class... Others>
  static ImagePoly apply(Operation operation, const ImagePoly& first, const Others&... others) {
    ImagePoly result(first.value_.mod);
    operation(result.raw(), first.raw(), others.raw()...);
    return result;
  }

  nmod_poly_struct value_{};
};

}  // namespace igusa::detail
