#pragma once

#include <string>
#include <vector>

#include "igusa/multivariate/zeta.hpp"
#include "shared/arith/fraction.hpp"

namespace igusa::detail {

struct MultivariateZetaData {
  Ring ring;
  std::vector<std::string> variables;
  multivariate::Region region;
  /// As lowest_terms() gives it.
  Fraction function;
  Limits limits;

  /// Whether Z(1) is the measure of the region, as it is unless f = 0.
  [[nodiscard]] bool has_whole_measure() const;
};

}  // namespace igusa::detail
