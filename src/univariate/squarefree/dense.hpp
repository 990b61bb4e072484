#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "shared/arith/guard.hpp"
#include "shared/arith/int_poly.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// What is being done, for the message of a limit.
constexpr std::string_view refining = "separating the repeated factors of f";

/// Whether writing f out would cost far more than its terms do.
template <class Coefficient>
bool is_very_sparse(const Terms<Coefficient>& f) {
  return degree(f) / 256 > f.size();
}

/// f written out, once its degree has been checked. `what` is as in guard.hpp.
inline IntPoly to_dense(const Terms<Int>& f, const Limits& limits, std::string_view what) {
  require_degree(static_cast<double>(degree(f)), limits, what);
  return IntPoly(f);
}

inline IntPoly derivative(IntPoly f) {
  fmpz_poly_derivative(f.raw(), f.raw());
  return f;
}

/// The least of `cap` and v_p of the coefficients.
inline std::uint64_t content_valuation(const IntPoly& f, const Int& p,
                                       std::uint64_t cap = UINT64_MAX) {
  for (std::size_t i = f.length(); i-- > 0 && cap > 0;) cap = valuation(f[i], p, cap);
  return cap;
}

/// f over its content, with a positive leading coefficient.
inline IntPoly primitive_part(IntPoly f) {
  fmpz_poly_primitive_part(f.raw(), f.raw());
  return f;
}

}  // namespace igusa::detail
