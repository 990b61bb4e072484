#include "univariate/api/denominators.hpp"

#include <fmt/format.h>

#include <vector>

#include "shared/integers/abbreviated.hpp"
#include "shared/integers/balanced_product.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/rings/padic.hpp"
#include "univariate/rings/parts.hpp"

namespace igusa::detail {
namespace {

[[noreturn]] void refuse_unscaled(std::string_view factor, std::string_view scaled_modulus) {
  throw InputError(fmt::format(
      "a denominator shares a prime with the modulus, so f is not integral there; multiply both f "
      "and the modulus by {}, and work modulo {}",
      factor, scaled_modulus));
}

/// In full if that is short, else as a product.
std::string product_text(const std::vector<IntPower>& powers) {
  if (product_bits(powers) < 64) return balanced_product(powers).to_string();
  std::string text;
  for (const auto& [p, k] : powers) {
    text.append(text.empty() ? "" : "*").append(p.to_string());
    if (k != 1) text.append("^").append(std::to_string(k));
  }
  return shortened(text, 200);
}

}  // namespace

void require_integral(const Polynomial& f, const Modulus& modulus, const Options& options) {
  const auto rational = bind_rational(f);
  if (!rational || rational->divisors.empty() || rational->is_zero()) return;
  std::vector<IntPower> missing;
  std::vector<IntPower> scaled;
  for (const auto& [p, k] : modulus.factors()) {
    const FiniteField field{Int(p)};
    scaled.push_back({field.p(), Int(k).capped(unbounded)});
    try {
      const Parts integral(Padic(field, options.limits), *rational);
    } catch (const NotIntegral& error) {
      missing.push_back({field.p(), error.missing});
      scaled.back().exponent += error.missing;
    }
  }
  if (!missing.empty()) refuse_unscaled(product_text(missing), product_text(scaled));
}

void refuse_denominator(const Int& common, const Int& n) {
  refuse_unscaled(abbreviated(common), abbreviated(common * n));
}

}  // namespace igusa::detail
