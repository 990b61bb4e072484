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
struct Bivariate {
  Bivariate() = default;
  explicit Bivariate(const Int& constant) : coefficients{IntPoly(constant)} {}
  /// Checks the size first.
  Bivariate(const Terms<IntPoly>& f, const Limits& limits);

  [[nodiscard]] Terms<IntPoly> terms() const;
  /// The length of the longest coefficient.
  [[nodiscard]] std::size_t width() const;

  // These two leave their results unreduced.
  Bivariate& operator*=(const Int& scalar);
  Bivariate operator+(const Bivariate& other) const;
  bool operator==(const Bivariate& other) const { return terms() == other.terms(); }

  std::vector<IntPoly> coefficients;
};

struct BivariateArithmetic {
  static Bivariate derivative(const Bivariate& f);
  /// The reduced product, by one multiplication of packed polynomials.
  [[nodiscard]] Bivariate multiply(const Bivariate& f, const Bivariate& g) const;

  /// Zero if there is no generator a.
  const IntPoly& m;
  /// 0 or p.
  Int characteristic;
  const Limits& limits;
};

}  // namespace igusa::detail
