#pragma once

#include "arith/int_poly.hpp"
// clang-format off
#include <flint/fmpz_poly_factor.h>
// clang-format on

#include <cstdint>
#include <vector>

#include "algebra/yun.hpp"

namespace igusa::detail {

/// The non-constant factors that fmpz_poly_factor or fmpz_poly_factor_squarefree finds.
template <class Routine>
std::vector<SquarefreePart<IntPoly>> flint_factors(Routine routine, const IntPoly& f) {
  std::vector<SquarefreePart<IntPoly>> parts;
  fmpz_poly_factor_t found;
  fmpz_poly_factor_init(found);
  routine(found, f.raw());
  for (slong i = 0; i < found->num; ++i) {
    parts.push_back({{}, static_cast<std::uint64_t>(found->exp[i])});
    fmpz_poly_swap(parts.back().polynomial.raw(), found->p + i);
  }
  fmpz_poly_factor_clear(found);
  return parts;
}

}  // namespace igusa::detail
