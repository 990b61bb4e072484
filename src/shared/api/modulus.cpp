#include "igusa/modulus.hpp"

#include <fmt/format.h>

#include <utility>

#include "igusa/errors.hpp"
#include "shared/arith/guard.hpp"
#include "shared/integers/abbreviated.hpp"
#include "shared/integers/balanced_product.hpp"
#include "shared/integers/factor_integers.hpp"
#include "shared/integers/primality.hpp"
#include "shared/text/integers.hpp"

namespace igusa {
namespace detail {
namespace {

[[noreturn]] void refuse_modulus(bool zero) {
  throw InputError(
      fmt::format("the modulus is {}; give one that is at least 1", zero ? "0" : "negative"));
}

[[noreturn]] void refuse_unfactored(const Int& n) {
  if (n.bits() > max_prime_bits) {
    throw LimitError(fmt::format(
        "the modulus has a factor of {} bits, past the fixed limit of {} bits for testing primes; "
        "give its factors, as in 2^5*3*7^2",
        n.bits(), max_prime_bits));
  }
  throw LimitError(
      fmt::format(
          "cannot factor the modulus: {} is composite, and the factoring effort is spent; give its "
          "factors, as in 2^5*3*7^2, or raise the limit with {}",
          abbreviated(n), name_of(Setting::factoring_effort)),
      Setting::factoring_effort);
}

std::vector<PrimePower> prime_powers(const PowerProduct& product, const Options& options) {
  const Factorization found = factor_product(product, options);
  if (!found.unfactored.empty()) refuse_unfactored(found.unfactored.begin()->first);
  std::vector<PrimePower> factors;
  factors.reserve(found.primes.size());
  for (const auto& [p, k] : found.primes) factors.push_back({p.to_integer(), k.to_integer()});
  return factors;
}

}  // namespace
}  // namespace detail

Modulus Modulus::factor(const Integer& n, const Options& options) {
  if (n < 1) detail::refuse_modulus(n == 0);
  return Modulus(detail::prime_powers({{detail::Int(n), 1}}, options));
}

Modulus Modulus::parse(std::string_view text, const Options& options) {
  detail::PowerProduct product;
  bool negative = false;
  for (auto& [base, exponent] : detail::parse_product_of_powers(text, options.limits)) {
    if (base.is_zero()) detail::refuse_modulus(true);
    if (base < 0) {
      negative = negative != (exponent % 2 == 1);
      base.negate();
    }
    product[base] += exponent;
  }
  if (negative) detail::refuse_modulus(false);
  return Modulus(detail::prime_powers(product, options));
}

Integer Modulus::value(const Limits& limits) const {
  std::vector<detail::IntPower> powers;
  for (const auto& [p, k] : factors_) {
    powers.push_back({detail::Int(p), k.fits_ulong_p() ? k.get_ui() : UINT64_MAX});
  }
  return product_of_powers(powers, limits, "the modulus", "keep it factored").to_integer();
}

std::string Modulus::to_string() const {
  std::string text;
  for (const auto& [p, k] : factors_) {
    text.append(text.empty() ? "" : "*").append(p.get_str());
    if (k != 1) text.append("^").append(k.get_str());
  }
  return text.empty() ? "1" : text;
}

}  // namespace igusa
