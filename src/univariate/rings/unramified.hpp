#pragma once

#include <cstdint>
#include <vector>

#include "shared/api/codes.hpp"
#include "univariate/rings/padic_module.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {

/// Z_q = Z_p[a]/(m). An element is a polynomial in a of degree below n.
class Unramified : public PadicModule {
 public:
  Unramified(const FiniteField& field, const Limits& limits)
      : PadicModule(Padic(field, limits), field.degree()) {}

  [[nodiscard]] const FiniteField& field() const { return scalars().field(); }
  [[nodiscard]] IntPoly lift(const Int& code) const { return field().decode(code); }
  [[nodiscard]] Int code(const IntPoly& a, std::uint64_t digits) const {
    return digits == 1 ? field().encode(a) : unramified_code(a, field(), digits);
  }

  void add_product(IntPoly& sum, const IntPoly& a, const IntPoly& b, const Power& modulus) const {
    sum += remainder(a * b, field().minimal_polynomial());
    reduce(sum, modulus);
  }

  [[nodiscard]] std::vector<Factor<IntPoly>> refine(std::vector<Factor<IntPoly>> factors,
                                                    const Options& options) const {
    return refine_over_number_ring(std::move(factors), field(), options);
  }
};

static_assert(LocalRing<Unramified>);

}  // namespace igusa::detail
