#pragma once

#include <string_view>

#include "arith/guard.hpp"
#include "arith/int_poly.hpp"
#include "arith/terms.hpp"

namespace igusa::detail {

/// f written out, once its degree has been checked. `what` is as in guard.hpp.
inline IntPoly to_dense(const Terms<Int>& f, const Limits& limits, std::string_view what) {
  require_degree(static_cast<double>(degree(f)), limits, what);
  return IntPoly(f);
}

/// f over its content, with a positive leading coefficient.
inline IntPoly primitive_part(IntPoly f) {
  fmpz_poly_primitive_part(f.raw(), f.raw());
  return f;
}

}  // namespace igusa::detail
