#include "univariate/api/sweep_plan.hpp"

#include <algorithm>
#include <utility>

#include "igusa/errors.hpp"
#include "shared/api/access.hpp"
#include "shared/tuning.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/api/polynomial_data.hpp"
#include "univariate/discriminants/discriminant.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {
namespace {

bool is_small_enough(const Factored<Int>& f) {
  double total_degree = 0;
  double coefficient_bits = 0;
  for (const Factor<Int>& factor : f.factors) {
    if (factor.terms.size() == 2 &&
        degree(factor.terms) - factor.terms[0].exponent > tuning::max_lane_binomial_degree) {
      return false;
    }
    std::uint64_t bits = 0;
    for (const Term<Int>& term : factor.terms) bits = std::max(bits, term.coefficient.bits());
    total_degree += static_cast<double>(degree(factor.terms));
    coefficient_bits += static_cast<double>(bits);
  }
  for (const Divisor& divisor : f.divisors) {
    coefficient_bits += static_cast<double>(divisor.base.bits());
  }
  return total_degree <= tuning::max_planned_degree &&
         (total_degree + 1) * coefficient_bits <= tuning::max_planned_bits;
}

std::shared_ptr<const SweepPlan> plan_factored(const Factored<Int>& f, const Options& options) {
  auto plan = std::make_shared<SweepPlan>();
  // Every prime of c divides a leading coefficient, before or after refining, or a denominator.
  Int scale = 1;
  std::vector<Factor<Int>> parts;
  for (const Factor<Int>& factor : f.factors) {
    scale *= factor.terms.back().coefficient;
    if (degree(factor.terms) > 0) parts.push_back(factor);
  }
  for (const Divisor& divisor : f.divisors) scale *= divisor.base;
  if (!parts.empty()) parts = refine_over_integers(std::move(parts), options);

  for (const Factor<Int>& part : parts) plan->degree += degree(part.terms);
  if (plan->degree > max_lane_degree) return nullptr;
  std::stable_sort(parts.begin(), parts.end(),
                   [](const auto& a, const auto& b) { return a.multiplicity < b.multiplicity; });
  IntPoly radical(Int(1));
  for (const Factor<Int>& part : parts) {
    const IntPoly dense(part.terms);
    plan->parts.push_back({LanePolynomial(dense), part.multiplicity});
    radical = radical * dense;
  }
  if (resultant_bits(radical, radical) <= tuning::max_discriminant_bits) {
    scale *= radical[plan->degree] * discriminant(radical);
  } else {
    plan->witnesses.emplace_back(radical);
  }
  plan->witnesses.emplace_back(IntPoly(scale));
  return plan;
}

std::shared_ptr<const SweepPlan> make_sweep_plan(const Polynomial& f, const Options& options) {
  try {
    const auto rational = bind_rational(f);
    if (!rational || rational->is_zero() || !is_small_enough(*rational)) return nullptr;
    return plan_factored(*rational, options);
  } catch (const LimitError&) {
    // The engines may need less than this, and if not they report the limit themselves.
    return nullptr;
  }
}

}  // namespace

const SweepPlan* sweep_plan(const Polynomial& f, const Options& options) {
  const PolynomialData& data = Access::data(f);
  const std::lock_guard lock(data.sweep_plan_mutex);
  if (!data.sweep_plan) data.sweep_plan = make_sweep_plan(f, options);
  return data.sweep_plan->get();
}

void BatchRoots::compute(const SweepPlan& plan, std::span<const std::uint64_t> primes) {
  const std::uint64_t largest = max_lane_prime(plan.degree);
  std::array<std::uint64_t, prime_batch_size> packed;
  std::uint16_t size = 0;
  for (std::size_t i = 0; i < primes.size(); ++i) {
    const bool fits = primes[i] != 0 && primes[i] <= largest;
    lane_[i] = fits ? size : no_lane;
    if (fits) packed[size++] = primes[i];
  }
  if (size == 0) return;
  const std::span<const std::uint64_t> in_lanes(packed.data(), size);

  std::array<std::uint8_t, prime_batch_size> good;
  for (const LanePolynomial& witness : plan.witnesses) {
    ask_lanes(LaneQuestion::good_reduction, witness, in_lanes, good);
    for (std::size_t i = 0; i < primes.size(); ++i) {
      if (is_good(i) && good[lane_[i]] == 0) lane_[i] = no_lane;
    }
  }
  counts_.resize(plan.parts.size() * prime_batch_size);
  for (std::size_t part = 0; part < plan.parts.size(); ++part) {
    ask_lanes(LaneQuestion::root_count, plan.parts[part].polynomial, in_lanes,
              std::span(counts_).subspan(part * prime_batch_size));
  }
}

}  // namespace igusa::detail
