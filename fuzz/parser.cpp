// Any text is either refused with a column inside it, or read as a polynomial whose plain and LaTeX
// echoes read as the same polynomial.
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string>

#include "igusa/errors.hpp"
#include "shared/api/access.hpp"
#include "shared/text/integers.hpp"
#include "univariate/api/binding.hpp"

namespace igusa::detail {
namespace {

constexpr Limits small_limits{
    .nesting = 50, .degree = 300, .integer_bits = 2000, .result_bits = 50'000};

void expect(bool holds, const char* property, std::string_view text) {
  if (holds) return;
  std::fprintf(stderr, "%s: %s\n", property, std::string(text).c_str());
  std::abort();
}

/// The value of f at a fixed point, modulo a large prime.
Int fingerprint(const Factored<IntPoly>& f) {
  const Int modulus = 2305843009213693951;
  const auto raised = [&](Int base, const Int& exponent) {
    base %= modulus;
    fmpz_powm(base.raw(), base.raw(), exponent.raw(), modulus.raw());
    return base;
  };
  Int product = 1;
  for (const auto& factor : f.factors) {
    Int sum;
    for (const auto& [i, coefficient] : factor.terms) {
      for (const auto& [j, c] : coefficient.terms()) sum += c * raised(1009, i) * raised(2003, j);
    }
    for (const auto& [i, precision] : factor.errors) sum += raised(3001, i) * (precision + 1);
    product = product * raised(sum, factor.multiplicity) % modulus;
  }
  for (const auto& [base, multiplicity] : f.divisors) {
    product = product * raised(base, (modulus - 2) * multiplicity) % modulus;
  }
  return product;
}

/// Nothing if f has no meaning in the ring.
std::optional<Int> fingerprint(const Polynomial& f, const Ring& ring) {
  const Options options{.limits = small_limits};
  const FiniteField& field = Access::data(ring).field;
  try {
    return fingerprint(ring.kind() == Ring::Kind::power_series
                           ? bind_power_series(f, field, options)
                           : bind_unramified(f, field, options));
  } catch (const InputError&) {
    return {};
  }
}

void check_polynomial(std::string_view text, const Ring& ring,
                      std::optional<CoefficientOrder> order) {
  const ParseOptions options{.over = ring, .limits = small_limits};
  std::optional<Polynomial> f;
  try {
    f = Polynomial::parse(text, {order, ring, small_limits});
  } catch (const InputError& error) {
    const std::size_t column = error.column().value_or(0);
    return expect(column >= 1 && column <= text.size() + 1, "no column", error.what());
  }
  const std::optional<Int> value = fingerprint(*f, ring);
  for (const Notation notation : {Notation::plain, Notation::latex}) {
    const std::string echo = f->to_string(notation);
    try {
      expect(fingerprint(Polynomial::parse(echo, options), ring) == value, "echo differs", echo);
    } catch (const InputError& error) {
      expect(false, error.what(), echo);
    }
  }
}

template <class Check>
void unless_refused(Check check) {
  try {
    check();
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace igusa::detail

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace igusa;
  using namespace igusa::detail;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  static const Ring padic(5);
  static const Ring unramified = Ring::unramified(9);
  static const Ring series = Ring::power_series(9);
  unless_refused([&] { check_polynomial(text, padic, {}); });
  unless_refused([&] { check_polynomial(text, unramified, CoefficientOrder::ascending); });
  unless_refused([&] { check_polynomial(text, series, CoefficientOrder::descending); });
  unless_refused([&] { parse_product_of_powers(text, small_limits); });
  return 0;
}
