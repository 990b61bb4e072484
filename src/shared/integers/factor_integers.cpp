#include "shared/integers/factor_integers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/integers/divisor_search.hpp"
#include "shared/integers/primality.hpp"

namespace igusa::detail {
namespace {

/// A step is about one product of two words.
constexpr double steps_per_effort = 2e9;

double limbs_of(const Int& n) {
  return static_cast<double>(fmpz_size(n.raw()));
}

double steps_of_product_modulo(const Int& n) {
  return 45 + 4 * std::pow(limbs_of(n), 1.7);
}

bool is_proper(const Int& divisor, const Int& n) {
  return divisor != 1 && divisor != n;
}

class Factorizer {
 public:
  explicit Factorizer(const Options& options)
      : options_(options),
        steps_left_(steps_per_effort * static_cast<double>(options.limits.factoring_effort)) {}

  void multiply(Int n, const Int& exponent) {
    for (const std::uint64_t p : small_primes()) {
      if (n.fits_word() && p * p > n.word()) break;
      divide_out(n, p, exponent);
    }
    if (!n.fits_word()) divide_out_larger_primes(n, exponent);
    classify(n, exponent);
  }

  /// In each round every composite gets one attempt, so that a hard one cannot starve the others.
  Factorization finish() && {
    for (std::uint64_t round = 0; !pending_.empty(); ++round) {
      bool attempted = false;
      while (!pending_.empty()) {
        const auto composite = pending_.extract(pending_.begin());
        const Int& n = composite.key();
        std::optional<Int> divisor = round == 0 ? shared_divisor(n) : search(n, round);
        attempted = attempted || divisor.has_value();
        if (divisor && is_proper(*divisor, n)) {
          classify(*divisor, composite.mapped());
          classify(n / *divisor, composite.mapped());
        } else {
          result_.unfactored[n] += composite.mapped();
        }
      }
      if (attempted) std::swap(pending_, result_.unfactored);
    }
    return std::move(result_);
  }

 private:
  bool afford(double steps) {
    check_cancelled(options_);
    if (steps > steps_left_) return false;
    steps_left_ -= steps;
    return true;
  }

  void divide_out(Int& n, std::uint64_t p, const Int& exponent) {
    check_cancelled(options_);
    if (fmpz_fdiv_ui(n.raw(), p) != 0) return;
    result_.primes[p].add_product(exponent, fmpz_remove(n.raw(), n.raw(), Int(p).raw()));
  }

  /// Each factor that a search finds costs a primality test, so on long numbers division goes on.
  void divide_out_larger_primes(Int& n, const Int& exponent) {
    const std::uint64_t bound = std::min<std::uint64_t>(32 * n.bits(), 1U << 22U);
    for (std::uint64_t p = next_prime(small_prime_bound);
         p < bound && !n.fits_word() && afford(1000 + limbs_of(n)); p = next_prime(p)) {
      divide_out(n, p, exponent);
    }
  }

  /// Files an n with no small factor among the primes or the pending composites.
  void classify(const Int& n, const Int& exponent) {
    check_cancelled(options_);
    if (n == 1) return;
    if (n.fits_word()) return classify_word(n, exponent);
    if (const IntPower power = as_perfect_power(n); power.exponent > 1) {
      return classify(power.base, exponent * power.exponent);
    }
    const bool testable = n.bits() <= max_prime_bits;
    if (testable) steps_left_ -= static_cast<double>(n.bits()) * steps_of_product_modulo(n) / 2;
    (testable && is_prime(n) ? result_.primes : pending_)[n] += exponent;
  }

  void classify_word(const Int& n, const Int& exponent) {
    if (n.word() / small_prime_bound < small_prime_bound || is_prime(n)) {
      result_.primes[n] += exponent;
      return;
    }
    Int divisor = as_perfect_power(n).base;
    for (std::uint64_t c = 1; !is_proper(divisor, n); ++c)
      divisor = rho_divisor(n, c, 1U << 20U, options_);
    classify_word(divisor, exponent);
    classify_word(n / divisor, exponent);
  }

  // These return a divisor of n, which may be 1 or n, or nothing if the effort left is too little.

  std::optional<Int> shared_divisor(const Int& n) {
    for (const PowerProduct* others : {&result_.primes, &result_.unfactored, &pending_}) {
      for (const auto& [other, exponent] : *others) {
        if (!afford(200 * limbs_of(n) * limbs_of(other))) return 1;
        if (Int divisor = gcd(n, other); is_proper(divisor, n)) return divisor;
      }
    }
    return 1;
  }

  std::optional<Int> search(const Int& n, std::uint64_t round) {
    const double product = steps_of_product_modulo(n);
    const bool by_rho = round <= 2;
    // Bounds grow as suits ever larger primes, up to some 30 digits.
    const std::uint64_t bound =
        by_rho ? 1U << (4 + 4 * round) : std::min<std::uint64_t>(200 + 100 * round, 250'000);
    if (!afford(static_cast<double>(by_rho ? 4 * bound : 30 * (bound + 300)) * product)) {
      return std::nullopt;
    }
    Int divisor = by_rho ? rho_divisor(n, round, bound, options_)
                         : curve_divisor(n, round + 3, bound, options_);
    // A prime that was found in another composite may divide this one too.
    return is_proper(divisor, n) ? divisor : shared_divisor(n);
  }

  const Options& options_;
  double steps_left_;
  PowerProduct pending_;
  Factorization result_;
};

}  // namespace

Factorization factor_product(const PowerProduct& product, const Options& options) {
  Factorizer factorizer(options);
  for (const auto& [base, exponent] : product) factorizer.multiply(base, exponent);
  return std::move(factorizer).finish();
}

}  // namespace igusa::detail
