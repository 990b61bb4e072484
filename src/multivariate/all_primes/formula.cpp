#include "multivariate/all_primes/formula.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace igusa::detail {
namespace {

Symbolic binomial_of(const Weight& w) {
  return symbolic(1, w.nu) - symbolic(1, 0, w.n);
}

/// Divides f by the highest power of variable i that it allows, and returns the exponent.
std::uint64_t take_power(Symbolic& f, std::size_t i) {
  std::uint64_t least = max_exponent;
  f.for_each_term([&](Int&, Exponents& a) { least = std::min(least, a[i]); });
  f = f.transformed([&](Int&, Exponents& a) { a[i] -= least; });
  return least;
}

}  // namespace

Symbolic symbolic(const Int& c, std::uint64_t i, std::uint64_t j, std::size_t unknown) {
  return c.is_zero() ? MPoly(3) : MPoly::monomial(c, Exponents{i, j, unknown});
}

Symbolic torus_size(std::size_t n) {
  return pow(binomial_of({0, 1}), n);
}

void FormulaSum::Scaled::operator+=(Scaled other) {
  if (other.p_power > p_power) std::swap(*this, other);
  top += other.top * symbolic(1, p_power - other.p_power);
}

void FormulaSum::add(Symbolic numerator, std::uint64_t p_power,
                     const std::vector<Weight>& divisors) {
  Binomials binomials;
  for (const Weight& divisor : divisors) ++binomials[divisor];
  Scaled& sum = terms_[binomials];
  ledger_.spend(sum.top.size() + numerator.size() + 64);
  ledger_.keep(1, 2 * numerator.size());
  sum += {std::move(numerator), p_power};
}

void FormulaSum::widen(Scaled& term, const Binomials& from, const Binomials& to) {
  for (const auto& [weight, multiplicity] : to) {
    const auto had = from.find(weight);
    for (std::uint64_t k = had == from.end() ? 0 : had->second; k < multiplicity; ++k) {
      ledger_.spend(term.top.size(), 2);
      ledger_.require_room(1, 4 * term.top.size());
      term.top = term.top * binomial_of(weight);
    }
  }
}

// Neighbours in the map share most of their binomials, so adding in pairs keeps numerators short.
std::pair<FormulaSum::Binomials, FormulaSum::Scaled> FormulaSum::over_common_denominator() {
  std::vector<std::pair<Binomials, Scaled>> sums;
  for (auto& [binomials, term] : terms_) sums.emplace_back(binomials, std::move(term));
  for (std::size_t step = 1; step < sums.size(); step *= 2) {
    for (std::size_t i = 0; i + step < sums.size(); i += 2 * step) {
      auto [others, other] = std::move(sums[i + step]);
      Binomials common = sums[i].first;
      for (const auto& [weight, times] : others) common[weight] = std::max(common[weight], times);
      widen(sums[i].second, sums[i].first, common);
      widen(other, others, common);
      sums[i].first = std::move(common);
      sums[i].second += std::move(other);
    }
  }
  return std::move(sums[0]);
}

std::uint64_t FormulaSum::divide_out(Symbolic& f, const Symbolic& divisor, std::uint64_t most) {
  std::uint64_t times = 0;
  for (; times < most; ++times) {
    ledger_.spend(f.size(), divisor.size());
    std::optional<MPoly> quotient = exact_quotient(f, divisor);
    if (!quotient) break;
    f = std::move(*quotient);
  }
  return times;
}

Formula FormulaSum::reduced(std::int64_t shift) && {
  auto [binomials, sum] = over_common_denominator();
  Symbolic top = std::move(sum.top);
  for (const std::uint64_t degree : top.degrees()) {
    require_degree(static_cast<double>(degree), ledger_.budget().limits(), "the formula");
  }
  for (auto binomial = binomials.rbegin(); binomial != binomials.rend(); ++binomial) {
    binomial->second -= divide_out(top, binomial_of(binomial->first), binomial->second);
  }
  // A binomial is irreducible unless its exponents share a factor.
  std::map<Symbolic, std::uint64_t> bottom;
  for (const auto& [weight, multiplicity] : binomials) {
    for (std::uint64_t k = 0; k < multiplicity; ++k) {
      Symbolic factor = binomial_of(weight);
      if (std::gcd(weight.n, weight.nu) > 1) {
        const Symbolic common = gcd(top, factor);
        divide_out(top, common, 1);
        divide_out(factor, common, 1);
      }
      if (!factor.is_constant()) ++bottom[factor];
    }
  }

  Formula formula;
  const auto put = [](std::vector<MPolyPower>& side, Symbolic base, std::uint64_t exponent) {
    if (exponent > 0) side.push_back({std::move(base), exponent});
  };
  const std::int64_t p_power = shift + static_cast<std::int64_t>(take_power(top, 0)) -
                               static_cast<std::int64_t>(sum.p_power);
  put(p_power > 0 ? formula.numerator : formula.denominator, symbolic(1, 1),
      static_cast<std::uint64_t>(std::abs(p_power)));
  put(formula.numerator, symbolic(1, 0, 1), take_power(top, 1));
  put(formula.numerator, torus_size(1), divide_out(top, torus_size(1), max_exponent));
  if (top != symbolic(1)) put(formula.numerator, std::move(top), 1);
  for (const auto& [factor, multiplicity] : bottom) put(formula.denominator, factor, multiplicity);
  std::ranges::stable_sort(formula.denominator, {}, [](auto& f) { return f.base.degrees(); });
  return formula;
}

}  // namespace igusa::detail
