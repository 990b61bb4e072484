#include "shared/field/irreducible.hpp"

#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/errors.hpp"
#include "shared/arith/image_poly.hpp"
#include "shared/arith/mod_poly.hpp"

namespace igusa::detail {
namespace {

/// The search tries about n polynomials, at a total cost that is quadratic in log q.
constexpr double max_searched_field_bits = 8192;

std::optional<IntPoly> conway_polynomial(const Int& p, std::size_t n) {
  fq_ctx_t field;
  if (_fq_ctx_init_conway(field, p.raw(), static_cast<slong>(n), "a") == 0) return std::nullopt;
  IntPoly m;
  for (std::size_t j = 0; j <= n; ++j) m.set(j, Int::copy_of(fq_ctx_modulus(field)->coeffs + j));
  fq_ctx_clear(field);
  return m;
}

/// Most polynomials have a factor of small degree d, which shows in gcd(m, x^(p^d) - x).
bool has_low_degree_factor(const ImagePoly& m, std::uint64_t p) {
  const std::size_t n = m.length() - 1;
  const ImagePoly x(Terms<std::uint64_t>{{1, 1}}, p);
  ImagePoly power = x;
  for (std::size_t d = 1; d <= std::min<std::size_t>(n / 2, 2 * std::bit_width(n)); ++d) {
    nmod_poly_powmod_ui_binexp(power.raw(), power.raw(), p, m.raw());
    if (gcd(m, power - x).length() > 1) return true;
  }
  return false;
}

/// Counts upwards in base `height` + 1. False once it wraps around.
bool advance_digits(std::vector<std::uint64_t>& digits, std::uint64_t height) {
  for (std::uint64_t& digit : digits) {
    if (++digit <= height) return true;
    digit = 0;
  }
  return false;
}

}  // namespace

bool is_irreducible(const IntPoly& m, const Int& p) {
  if (p.fits_word()) {
    const ImagePoly image(m, p.word());
    return !has_low_degree_factor(image, p.word()) && nmod_poly_is_irreducible(image.raw()) != 0;
  }
  return PolynomialsModulo(p).is_irreducible(m);
}

IntPoly default_minimal_polynomial(const Int& p, std::size_t n) {
  if (auto conway = conway_polynomial(p, n)) return std::move(*conway);
  if (static_cast<double>(n) * log2(p) > max_searched_field_bits) {
    throw LimitError(fmt::format(
        "a minimal polynomial is searched for only up to q = 2^{}; give one of degree {}",
        max_searched_field_bits, n));
  }
  // Ordering by height keeps a large p from trapping the search in a family such as a^n + c.
  for (std::uint64_t height = 1;; ++height) {
    for (std::vector<std::uint64_t> digits(n); advance_digits(digits, height);) {
      if (digits[0] == 0 || *std::max_element(digits.begin(), digits.end()) < height) continue;
      IntPoly m;
      m.set(n, 1);
      for (std::size_t j = 0; j < n; ++j) m.set(j, digits[j]);
      if (is_irreducible(m, p)) return m;
    }
  }
}

}  // namespace igusa::detail
