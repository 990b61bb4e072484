#include "univariate/rings/padic_module.hpp"

#include "shared/arith/guard.hpp"

namespace igusa::detail {

Power PadicModule::power(std::uint64_t exponent) const {
  require_result_bits(bits(exponent), scalars_.limits(), "the p-adic precision", "use a smaller k");
  return scalars_.power(exponent);
}

std::uint64_t PadicModule::valuation(const IntPoly& a, std::uint64_t cap) const {
  for (std::size_t i = 0; i < a.length() && cap > 0; ++i) cap = scalars_.valuation(a[i], cap);
  return cap;
}

}  // namespace igusa::detail
