#include "univariate/squarefree/factor_polynomial.hpp"

#include <NTL/ZZXFactoring.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string_view>
#include <tuple>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/ntl_integers.hpp"
#include "univariate/squarefree/dense.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {
namespace {

/// The factors of x^n - 1 or x^n + 1, which are the hardest to find by a general method.
std::vector<IntPoly> cyclotomic_factors(std::uint64_t n, bool plus) {
  std::vector<IntPoly> factors;
  for (std::uint64_t d = 1; d <= 2 * n; ++d) {
    const bool divides = plus ? 2 * n % d == 0 && n % d != 0 : n % d == 0;
    if (divides) fmpz_poly_cyclotomic(factors.emplace_back().raw(), d);
  }
  return factors;
}

/// While it lives, NTL takes its random numbers on this thread from a fixed seed, and runs out of
/// memory as GMP does. A program that uses NTL itself gets its own stream and handler back.
class NtlScope {
 public:
  NtlScope() {
    SetSeed(NTL::ZZ(1));
    NTL::ErrorMsgCallback = fail;
  }
  NtlScope(const NtlScope&) = delete;
  NtlScope& operator=(const NtlScope&) = delete;
  ~NtlScope() { NTL::ErrorMsgCallback = handler_; }

 private:
  /// NTL aborts when this returns, and is not built to be thrown through. A request that cannot be
  /// met lets GMP's allocator end the program, in the way that the program chose.
  static void fail(const char* message) {
    if (std::string_view(message) != "out of memory") return;
    void* (*allocate)(std::size_t) = nullptr;
    mp_get_memory_functions(&allocate, nullptr, nullptr);
    allocate(PTRDIFF_MAX);
  }

#ifndef NTL_THREADS
  static inline std::mutex mutex_;
  std::lock_guard<std::mutex> lock_{mutex_};
#endif
  NTL::RandomStreamPush stream_;
  void (*handler_)(const char*) = NTL::ErrorMsgCallback;
};

/// Requires f squarefree and primitive, with a positive leading coefficient. FLINT 2.9 is many
/// times slower than NTL when f has many factors modulo every prime.
std::vector<IntPoly> factors_of_squarefree(const IntPoly& f) {
  const Terms<Int> terms = f.terms();
  if (degree(terms) == 1) return {f};
  if (terms.size() == 2 && terms[1].coefficient == 1 && f[0].bits() == 1) {
    return cyclotomic_factors(degree(terms), f[0] == 1);
  }
  const NtlScope contained;
  NTL::ZZX whole;
  for (const auto& [e, c] : terms) SetCoeff(whole, static_cast<long>(e), to_ntl(c));
  std::vector<IntPoly> factors;
  for (const NTL::ZZX& found : SFFactor(whole)) {
    IntPoly& factor = factors.emplace_back();
    for (long e = deg(found); e >= 0; --e)
      factor.set(static_cast<std::size_t>(e), from_ntl(found[e]));
  }
  return factors;
}

bool comes_before(const Factor<Int>& a, const Factor<Int>& b) {
  return std::lexicographical_compare(a.terms.rbegin(), a.terms.rend(), b.terms.rbegin(),
                                      b.terms.rend(), [](const auto& s, const auto& t) {
                                        return std::tie(s.exponent, s.coefficient) <
                                               std::tie(t.exponent, t.coefficient);
                                      });
}

}  // namespace

std::vector<Factor<Int>> irreducible_factors(std::vector<Factor<Int>> factors,
                                             const Options& options) {
  constexpr std::string_view what = "factoring f over Q";
  std::erase_if(factors, [](const Factor<Int>& factor) { return degree(factor.terms) == 0; });
  std::vector<Factor<Int>> irreducible;
  for (const Factor<Int>& part : refine_over_integers(std::move(factors), options)) {
    check_cancelled(options);
    // Factoring mod p and recombining both work with square matrices of up to this order.
    const auto order = static_cast<double>(degree(part.terms));
    require_result_bits(64 * order * order, options.limits, what, "give f as a product");
    const IntPoly dense = primitive_part(to_dense(part.terms, options.limits, what));
    for (const IntPoly& factor : factors_of_squarefree(dense)) {
      irreducible.push_back({primitive_part(factor).terms(), part.multiplicity});
    }
  }
  std::ranges::sort(irreducible, comes_before);
  return irreducible;
}

}  // namespace igusa::detail
