// Dense polynomials in x over Z[a]/(m) or F_q[T]: just enough to check a factorization.
#pragma once

#include <cstddef>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// Entry i n + j of a coefficient multiplies T^i a^j. Over Z[a]/(m), only i = 0 occurs.
struct NestedPoly {
  NestedPoly() = default;
  explicit NestedPoly(const Int& constant) : coefficients{IntPoly(constant)} {}
  /// Checks the size first.
  NestedPoly(const Terms<IntPoly>& f, const Limits& limits);

  [[nodiscard]] Terms<IntPoly> terms() const;
  /// The length of the longest coefficient.
  [[nodiscard]] std::size_t width() const;

  // These two leave their results unreduced.
  NestedPoly& operator*=(const Int& scalar);
  NestedPoly operator+(const NestedPoly& other) const;
  bool operator==(const NestedPoly& other) const { return terms() == other.terms(); }

  std::vector<IntPoly> coefficients;
};

struct NestedArithmetic {
  static NestedPoly derivative(const NestedPoly& f);
  /// The reduced product, by one multiplication of packed polynomials.
  [[nodiscard]] NestedPoly multiply(const NestedPoly& f, const NestedPoly& g) const;

  /// Zero if there is no generator a.
  const IntPoly& m;
  /// 0 or p.
  Int characteristic;
  const Limits& limits;
};

}  // namespace igusa::detail
