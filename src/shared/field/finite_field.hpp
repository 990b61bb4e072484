#pragma once

#include <cstddef>
#include <cstdint>

#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"

namespace igusa::detail {

/// F_q = F_p[a]/(m), q = p^n. An element is named by its code in [0, q), whose digit j in base p is
/// the coefficient of a^j.
class FiniteField {
 public:
  /// Up to this size of p, one modular power is too short to need cancelling.
  static constexpr std::uint64_t quick_power_bits = 8192;

  /// Requires p prime.
  explicit FiniteField(const Int& p) : p_(p), q_(p) {}
  /// Requires m monic over Z, of degree at least 2 and irreducible mod p.
  FiniteField(const Int& p, IntPoly m) : p_(p), q_(pow(p, m.length() - 1)), m_(std::move(m)) {}

  [[nodiscard]] const Int& p() const noexcept { return p_; }
  [[nodiscard]] const Int& q() const noexcept { return q_; }
  [[nodiscard]] std::size_t degree() const noexcept { return m_.is_zero() ? 1 : m_.length() - 1; }
  /// m as it was given, not reduced mod p. Zero for a prime field.
  [[nodiscard]] const IntPoly& minimal_polynomial() const noexcept { return m_; }

  /// The code of a polynomial in a of degree below n, with any integer coefficients.
  [[nodiscard]] Int encode(const IntPoly& element) const;
  /// The polynomial in a, with coefficients in [0, p).
  [[nodiscard]] IntPoly decode(const Int& code) const;
  /// Requires code != 0.
  [[nodiscard]] Int inverse(const Int& code) const;

 private:
  Int p_;
  Int q_;
  IntPoly m_;
};

}  // namespace igusa::detail
