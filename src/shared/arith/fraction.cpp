#include "shared/arith/fraction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "igusa/errors.hpp"
#include "shared/arith/guard.hpp"

namespace igusa::detail {
namespace {

/// Horner's rule on the homogeneous form: f(t) times the denominator of t to the given degree.
Int cleared_value(const Terms<Int>& f, const Rational& t, std::uint64_t total_degree) {
  const Int top(t.get_num());
  const Int bottom(t.get_den());
  Int value;
  Int bottom_power = 1;
  std::uint64_t exponent = total_degree;
  for (auto term = f.rbegin(); term != f.rend(); ++term) {
    const std::uint64_t gap = std::exchange(exponent, term->exponent) - term->exponent;
    value *= pow(top, gap);
    bottom_power *= pow(bottom, gap);
    value.add_product(term->coefficient, bottom_power);
  }
  return value * pow(top, exponent);
}

}  // namespace

void collect(Terms<Int>& f) {
  if (!std::ranges::is_sorted(f, {}, &Term<Int>::exponent)) {
    std::ranges::sort(f, {}, &Term<Int>::exponent);
  }
  for (std::size_t i = 1; i < f.size(); ++i) {
    if (f[i].exponent == f[i - 1].exponent)
      f[i].coefficient += std::exchange(f[i - 1].coefficient, 0);
  }
  std::erase_if(f, [](const Term<Int>& term) { return term.coefficient.is_zero(); });
}

void append_product(Terms<Int>& sum, const Terms<Int>& f, const Terms<Int>& g) {
  sum.reserve(sum.size() + f.size() * g.size());
  for (const Term<Int>& a : f) {
    for (const Term<Int>& b : g) {
      sum.push_back({checked_sum(a.exponent, b.exponent), a.coefficient * b.coefficient});
    }
  }
}

double largest_bits(const Terms<Int>& f) {
  std::uint64_t bits = 0;
  for (const Term<Int>& term : f) bits = std::max(bits, term.coefficient.bits());
  return static_cast<double>(bits);
}

void require_expansion(double terms, double bits, const Limits& limits, const char* what) {
  // A term takes room however small its coefficient is.
  constexpr double overhead = 256;
  static const std::string remedy =
      fmt::format("ask for a count, a value ({}) or a few terms ({}) instead",
                  name_of(Setting::value), name_of(Setting::series));
  require_integer_bits(bits, limits, what, remedy);
  require_result_bits(terms * (bits + overhead), limits, what, remedy);
}

Fraction poincare_from_zeta(const Fraction& zeta, const Limits& limits) {
  Terms<Int> sums;
  sums.reserve(zeta.denominator.size() + zeta.numerator.size());
  sums = zeta.denominator;
  append_product(sums, zeta.numerator, {{1, -1}});
  collect(sums);
  // Dividing by 1 - t takes partial sums, each of which lasts until the next term.
  double terms = 0;
  double bits = 0;
  for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
    if (sums[i].coefficient.is_zero()) continue;
    const auto run = static_cast<double>(sums[i + 1].exponent - sums[i].exponent);
    terms += run;
    bits += run * static_cast<double>(sums[i].coefficient.bits());
    sums[i + 1].coefficient += sums[i].coefficient;
  }
  require_expansion(terms, bits / std::max(terms, 1.0), limits, "P(t)");

  Fraction result{{}, zeta.denominator};
  result.numerator.reserve(static_cast<std::size_t>(terms));
  for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
    if (sums[i].coefficient.is_zero()) continue;
    for (std::uint64_t j = sums[i].exponent; j < sums[i + 1].exponent; ++j) {
      result.numerator.push_back({j, sums[i].coefficient});
    }
  }
  return result;
}

Fraction zeta_from_poincare(const Fraction& poincare) {
  Fraction result{poincare.denominator, poincare.denominator, poincare.factors};
  append_product(result.numerator, poincare.numerator, {{0, -1}, {1, 1}});
  collect(result.numerator);
  for (Term<Int>& term : result.numerator) --term.exponent;
  return result;
}

Rational evaluate(const Fraction& fraction, const Rational& t, const Limits& limits) {
  const std::uint64_t total_degree =
      std::max(degree(fraction.numerator), degree(fraction.denominator));
  const double height = std::max(log2(Int(t.get_num())), log2(Int(t.get_den())));
  require_integer_bits(static_cast<double>(total_degree) * height, limits, "the value",
                       "use a simpler t");
  const Int denominator = cleared_value(fraction.denominator, t, total_degree);
  if (denominator.is_zero()) {
    throw InputError("t = " + t.get_str() + " is a pole, so there is no value; choose another t");
  }
  Rational value(cleared_value(fraction.numerator, t, total_degree).to_integer(),
                 denominator.to_integer());
  value.canonicalize();
  return value;
}

}  // namespace igusa::detail
