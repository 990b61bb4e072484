#include "igusa/all_primes.hpp"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

#include "igusa/errors.hpp"
#include "shared/api/access.hpp"
#include "shared/arith/guard.hpp"
#include "shared/integers/balanced_product.hpp"
#include "shared/integers/factor_integers.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/discriminants/discriminant.hpp"
#include "univariate/squarefree/factor_polynomial.hpp"

namespace igusa {
namespace detail {
namespace {

void add_base(PowerProduct& product, Int base, const Int& exponent = 1) {
  if (base < 0) base.negate();
  product[base] += exponent;
}

/// f over its primitive part, up to sign. The denominator's exponents are negative.
PowerProduct rational_content(const Factored<Int>& f) {
  PowerProduct content;
  for (const Factor<Int>& factor : f.factors) {
    Int common;
    for (const Term<Int>& term : factor.terms) common = gcd(common, term.coefficient);
    add_base(content, common, factor.multiplicity);
  }
  for (const Divisor& divisor : f.divisors) {
    add_base(content, divisor.base, -Int(divisor.multiplicity));
  }
  return content;
}

/// Numbers whose primes are those of the radical's leading coefficient and discriminant. Keeping
/// them apart, by disc(g h) = disc g disc h Res(g, h)^2, does much of the factoring.
PowerProduct bad_reduction_numbers(const std::vector<Factor<Int>>& irreducible,
                                   const Options& options) {
  constexpr std::string_view what = "the discriminant";
  constexpr std::string_view remedy = "ask for single primes";
  std::vector<IntPoly> factors;
  factors.reserve(irreducible.size());
  for (const Factor<Int>& factor : irreducible) factors.emplace_back(factor.terms);
  // A resultant is computed from as many remainders as the smaller degree, each of about its size.
  double bits = 0;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      bits += static_cast<double>(factors[j].length()) * resultant_bits(factors[i], factors[j]);
    }
    require_result_bits(bits, options.limits, what, remedy);
  }
  PowerProduct numbers;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    add_base(numbers, irreducible[i].terms.back().coefficient);
    for (std::size_t j = 0; j <= i; ++j) {
      check_cancelled(options);
      add_base(numbers, j == i ? discriminant(factors[i]) : resultant(factors[i], factors[j]));
    }
  }
  return numbers;
}

Int order_at(const Int& p, const PowerProduct& product) {
  Int order;
  for (const auto& [base, exponent] : product) order.add_product(exponent, valuation(base, p));
  return order;
}

}  // namespace
}  // namespace detail

AllPrimes zeta_all_primes(const Polynomial& f, const Options& options) {
  using detail::Int;
  const auto rational = detail::bind_rational(f);
  if (!rational) {
    throw InputError(
        "one formula for all primes needs exact rational coefficients, without p, a, T or O(...); "
        "give one prime or ring instead");
  }
  if (rational->is_zero()) {
    throw InputError("f is zero, so Z(t) = 0 at every prime and has no factors; give a nonzero f");
  }
  AllPrimes all;
  const auto factors = irreducible_factors(rational->factors, options);
  for (const auto& factor : factors) {
    all.factors.push_back({polynomial_from_terms(factor.terms, f), factor.multiplicity});
  }

  const detail::PowerProduct content = detail::rational_content(*rational);
  const detail::PowerProduct bad_reduction = detail::bad_reduction_numbers(factors, options);
  detail::PowerProduct numbers = bad_reduction;
  for (const auto& [base, exponent] : content) {
    if (!exponent.is_zero()) numbers[base] = 1;
  }
  const detail::Factorization found = factor_product(numbers, options);
  for (const auto& [p, exponent] : found.primes) {
    const Int order = detail::order_at(p, content);
    const auto divides = [&prime = p](const auto& power) {
      return (power.first % prime).is_zero();
    };
    if (order < 0) {
      all.undefined.push_back(p.to_integer());
    } else if (order > 0 || std::ranges::any_of(bad_reduction, divides)) {
      all.exceptional.push_back(zeta(f, detail::trusted_padic_ring(p.to_integer()), options));
    }
  }
  std::vector<detail::IntPower> left_out;
  for (const auto& [base, exponent] : found.unfactored) left_out.push_back({base, 1});
  all.unfactored =
      product_of_powers(left_out, options.limits, "the unfactored part of the discriminant")
          .to_integer();
  return all;
}

}  // namespace igusa
