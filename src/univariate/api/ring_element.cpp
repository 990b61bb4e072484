// Between the codes of ring elements and their written form.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>

#include "igusa/errors.hpp"
#include "igusa/ring.hpp"
#include "shared/api/access.hpp"
#include "shared/api/codes.hpp"
#include "shared/arith/guard.hpp"
#include "shared/integers/abbreviated.hpp"
#include "shared/text/printer.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/squarefree/dense.hpp"
#include "univariate/squarefree/nested_poly.hpp"

namespace igusa {
namespace detail {
namespace {

std::string series_text(const IntPoly& series, std::size_t n) {
  std::string text;
  for (std::size_t i = 0; i * n < series.length(); ++i) {
    const Terms<Int> coefficient = series.slice(i * n, n).terms();
    if (coefficient.empty()) continue;
    if (!text.empty()) text += " + ";
    const std::string written = print(coefficient, 1, "a");
    if (i == 0) {
      text += written;
      continue;
    }
    if (written != "1")
      text += coefficient.size() > 1 ? fmt::format("({})*", written) : written + "*";
    text += i == 1 ? "T" : fmt::format("T^{}", i);
  }
  return text;
}

void require_exact_constant(const Factored<IntPoly>& f, const std::string& variable) {
  for (const auto& factor : f.factors) {
    if (degree(factor.terms) > 0) {
      throw InputError(fmt::format(
          "'{}' is not a constant of this ring; write an element without it", variable));
    }
    if (!factor.errors.empty()) throw InputError("an element must be exact; leave out its O(...)");
  }
}

/// The product of constant factors, each to its multiplicity.
template <class Multiply>
IntPoly product_of_constants(const std::vector<Factor<IntPoly>>& factors, Multiply multiply) {
  IntPoly product(1);
  for (const auto& factor : factors) {
    IntPoly power(1);
    for (auto bit = std::bit_width(factor.multiplicity); bit-- > 0;) {
      power = multiply(power, power);
      if (((factor.multiplicity >> bit) & 1U) != 0) {
        power = multiply(power, factor.terms[0].coefficient);
      }
    }
    product = multiply(product, power);
  }
  return product;
}

Int code_of_series(const Factored<IntPoly>& f, const FiniteField& field, std::uint64_t k,
                   const Limits& limits) {
  const NestedArithmetic ring{field.minimal_polynomial(), field.p(), limits};
  const std::size_t length = std::min(k, max_exponent / field.degree()) * field.degree();
  const IntPoly series = product_of_constants(f.factors, [&](const IntPoly& b, const IntPoly& c) {
    if (b.is_zero() || c.is_zero()) return IntPoly();
    const NestedPoly product = ring.multiply({{{0, b}}, limits}, {{{0, c}}, limits});
    return product.coefficients[0].slice(0, length);
  });
  require_integer_bits(static_cast<double>(series.length()) * log2(field.p()), limits, "the code");
  return power_series_code(series, field, k);
}

Int code_of_integral(Factored<IntPoly> f, const FiniteField& field, std::uint64_t k,
                     const Limits& limits) {
  require_integer_bits(static_cast<double>(k) * log2(field.q()), limits, "the code",
                       "use a smaller k");
  const Int& p = field.p();
  const Int modulus = pow(p, k);
  Int order;
  for (auto& factor : f.factors) {
    IntPoly& c = factor.terms[0].coefficient;
    const std::uint64_t v = content_valuation(c, p);
    c.divide_exactly(pow(p, v));
    order.add_product(v, factor.multiplicity);
  }
  for (auto& [base, multiplicity] : f.divisors) {
    order.add_product(-fmpz_remove(base.raw(), base.raw(), p.raw()), multiplicity);
    fmpz_invmod(base.raw(), base.raw(), modulus.raw());
    f.factors.push_back({{{0, IntPoly(base)}}, multiplicity, {}});
  }
  if (order < 0) {
    throw InputError(fmt::format("a denominator is divisible by p = {}; give an integral element",
                                 abbreviated(p)));
  }
  if (order >= k) return 0;
  IntPoly element = product_of_constants(f.factors, [&](const IntPoly& b, const IntPoly& c) {
    IntPoly product = b * c;
    if (field.degree() > 1) return remainder(product, field.minimal_polynomial(), modulus);
    return std::move(product %= modulus);
  });
  return unramified_code(element *= pow(p, order.word()), field, k);
}

}  // namespace
}  // namespace detail

std::string Ring::element(const Integer& code) const {
  if (code < 0) throw InputError("a code cannot be negative; give one from 0 to q^k - 1");
  if (code == 0 || kind() == Kind::padic) return code.get_str();
  const detail::FiniteField& field = data_->field;
  const detail::Int number(code);
  return kind() == Kind::unramified
             ? print(unramified_element(number, field).terms(), 1, "a")
             : detail::series_text(power_series_element(number, field), field.degree());
}

Integer Ring::code(std::string_view element, const Integer& k, const Limits& limits) const {
  if (k < 0) throw InputError("k is negative; give k >= 0");
  const std::uint64_t length = detail::Int(k).capped(detail::max_exponent);
  const Polynomial written = Polynomial::parse(element, {.over = *this, .limits = limits});
  const detail::FiniteField& field = data_->field;
  const bool series = kind() == Kind::power_series;
  const Options options{.limits = limits};
  auto f = series ? bind_power_series(written, field, options)
                  : bind_unramified(written, field, options);
  detail::require_exact_constant(f, written.variable());
  if (f.is_zero() || length == 0) return 0;
  return (series ? detail::code_of_series(f, field, length, limits)
                 : detail::code_of_integral(std::move(f), field, length, limits))
      .to_integer();
}

}  // namespace igusa
