#include "igusa/ring.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <utility>

#include "igusa/errors.hpp"
#include "shared/api/access.hpp"
#include "shared/field/irreducible.hpp"
#include "shared/integers/abbreviated.hpp"
#include "shared/integers/primality.hpp"

namespace igusa {
namespace detail {
namespace {

/// One product in the ring then has about a million terms.
constexpr std::size_t max_extension_degree = 1024;

/// " (15 = 3 * 5)", or nothing if no factor of the composite n is cheap to find.
std::string evidence_of_factor(const Int& n) {
  const auto factor = small_factor(n);
  if (n.bits() > 128) return factor ? fmt::format(" (it is divisible by {})", *factor) : "";
  const IntPower power = as_perfect_power(n);
  if (power.exponent > 1) {
    return fmt::format(" ({} = {}^{})", n.to_string(), power.base.to_string(), power.exponent);
  }
  if (!factor) return "";
  return fmt::format(" ({} = {} * {})", n.to_string(), *factor, (n / *factor).to_string());
}

const Integer& require_prime(const Integer& p) {
  const Int n(p);
  if (is_prime(n)) return p;
  if (n < 2) throw InputError(abbreviated(n) + " is not prime; the least prime is 2");
  throw InputError(fmt::format("{} is not prime{}; roots can still be counted modulo {}",
                               abbreviated(n), evidence_of_factor(n),
                               n.bits() > 128 ? "it" : n.to_string()));
}

IntPower require_prime_power(const Int& q) {
  if (q.bits() > max_prime_bits) {
    throw LimitError(fmt::format("q has {} bits, past the fixed limit of {}; use a smaller field",
                                 q.bits(), max_prime_bits));
  }
  if (q >= 2) {
    IntPower power = as_perfect_power(q);
    if (is_prime(power.base)) return power;
  }
  throw InputError(
      fmt::format("{} is not a prime power{}, so no field has that many elements; use q = p^n",
                  abbreviated(q), q >= 2 ? evidence_of_factor(q) : ""));
}

IntPoly require_minimal_polynomial(const std::vector<Integer>& coefficients, const IntPower& q) {
  const std::string p = abbreviated(q.base);
  if (q.exponent == 1) {
    throw InputError(fmt::format(
        "q = {} is prime, so the ring has no generator a; leave out the minimal polynomial", p));
  }
  IntPoly m;
  for (std::size_t j = coefficients.size(); j-- > 0;) m.set(j, Int(coefficients[j]));
  if (m.length() != q.exponent + 1) {
    throw InputError(
        fmt::format("the minimal polynomial {}, but q = {}^{} needs one of degree {}",
                    m.is_zero() ? "is 0" : fmt::format("has degree {}", m.length() - 1), p,
                    q.exponent, q.exponent));
  }
  if (m[q.exponent] != 1) {
    throw InputError(
        fmt::format("the minimal polynomial has leading coefficient {}; give a monic one",
                    abbreviated(m[q.exponent])));
  }
  if (!is_irreducible(m, q.base)) {
    throw InputError(fmt::format(
        "the minimal polynomial is reducible mod {}; give an irreducible one, or none for the "
        "default",
        p));
  }
  return m;
}

FiniteField residue_field(const Int& q, const std::vector<Integer>& minimal_polynomial) {
  const IntPower power = require_prime_power(q);
  if (power.exponent > max_extension_degree) {
    throw LimitError(
        fmt::format("q = {}^{} is past the fixed limit of {} on the degree n; use a smaller field",
                    power.base.to_string(), power.exponent, max_extension_degree));
  }
  if (!minimal_polynomial.empty()) {
    return {power.base, require_minimal_polynomial(minimal_polynomial, power)};
  }
  if (power.exponent == 1) return FiniteField(q);
  return {power.base, default_minimal_polynomial(power.base, power.exponent)};
}

Ring ring_over(Ring::Kind kind, const FiniteField& field) {
  const IntPoly& m = field.minimal_polynomial();
  std::vector<Integer> coefficients;
  for (std::size_t j = 0; j < m.length(); ++j) coefficients.push_back(m[j].to_integer());
  return Access::wrap<Ring>(std::make_shared<RingData>(RingData{
      kind, field, field.p().to_integer(), field.q().to_integer(), std::move(coefficients)}));
}

}  // namespace
}  // namespace detail

Ring::Ring(const Integer& p) : Ring(detail::trusted_padic_ring(detail::require_prime(p))) {}

Ring Ring::unramified(const Integer& q, const std::vector<Integer>& minimal_polynomial) {
  return detail::ring_over(Kind::unramified,
                           detail::residue_field(detail::Int(q), minimal_polynomial));
}

Ring Ring::power_series(const Integer& q, const std::vector<Integer>& minimal_polynomial) {
  return detail::ring_over(Kind::power_series,
                           detail::residue_field(detail::Int(q), minimal_polynomial));
}

Ring::Kind Ring::kind() const noexcept {
  return data_->kind;
}

const Integer& Ring::p() const noexcept {
  return data_->p;
}

const Integer& Ring::q() const noexcept {
  return data_->q;
}

const std::vector<Integer>& Ring::minimal_polynomial() const& noexcept {
  return data_->minimal_polynomial;
}

std::string Ring::to_string() const {
  const std::string size = fmt::format("({})", q().get_str());
  if (kind() == Kind::power_series) return "GF" + size + "[[T]]";
  return (kind() == Kind::padic ? "Zp" : "Zq") + size;
}

bool Ring::operator==(const Ring& other) const noexcept {
  return kind() == other.kind() && q() == other.q() &&
         minimal_polynomial() == other.minimal_polynomial();
}

}  // namespace igusa
