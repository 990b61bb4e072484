// Squarefree parts and gcds in F_q[T, x] for a word-size p, however small.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "shared/arith/int_poly.hpp"
#include "shared/field/finite_field.hpp"
#include "univariate/squarefree/coprime_refinement.hpp"

namespace igusa::detail {

class TwoVariableRing;

/// A Domain (see coprime_refinement.hpp), with coefficients laid out as in refine.hpp.
class InseparableDomain {
 public:
  using Coefficient = IntPoly;

  InseparableDomain(const FiniteField& field, const Options& options);

  static std::vector<bool> isolated(const std::vector<Factor<IntPoly>>& factors) {
    return std::vector<bool>(factors.size());
  }
  [[nodiscard]] std::vector<Factor<IntPoly>> squarefree_parts(const Terms<IntPoly>& g,
                                                              std::uint64_t m) const;
  [[nodiscard]] std::optional<CommonFactor<Terms<IntPoly>>> split(const Terms<IntPoly>& a,
                                                                  const Terms<IntPoly>& b) const;

 private:
  std::shared_ptr<const TwoVariableRing> ring_;
  const Options& options_;
};

}  // namespace igusa::detail
