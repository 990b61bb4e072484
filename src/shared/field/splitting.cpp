#include "shared/field/splitting.hpp"

#include <algorithm>
#include <utility>

#include "shared/field/binomial.hpp"
#include "shared/field/evaluation.hpp"
#include "shared/field/gcd.hpp"
#include "shared/field/powering.hpp"
#include "shared/field/quadratic.hpp"

namespace igusa::detail::gf {
namespace {

/// The shifts run through all of F_q, and any two roots are parted by one of them. In an extension
/// field, those from F_p would never part conjugates, so the codes advance by a stride prime to p.
/// It is near q over the golden ratio, which keeps successive multiples far from every pattern.
Int nth_shift(const FiniteField& field, std::uint64_t index) {
  if (field.degree() == 1) return index;
  const Int& q = field.q();
  Int stride;
  fmpz_sqrt(stride.raw(), (q * q * 5).raw());
  stride = (stride - q) / 2;
  if ((stride % field.p()).is_zero()) stride += 1;
  return stride * index % q;
}

/// A polynomial that vanishes on about half of F_q, a different half for each index, mod h.
Poly half_of_field(const Poly& h, std::uint64_t index) {
  PolyRing& ring = h.ring();
  const FiniteField& field = ring.field;
  if (field.p() != 2) {
    return power_mod(nth_shift(field, index), field.q() / 2, h) - Poly::monomial(ring, 0);
  }
  // The trace of a^index x. The trace form is nondegenerate, so some index < n parts any two roots.
  Powering powering(h);
  Poly conjugate = Poly::monomial(ring, 1, pow(2, index));
  Poly trace = conjugate;
  for (std::size_t j = 1; j < field.degree(); ++j) {
    conjugate = powering.square(std::move(conjugate));
    trace += conjugate;
  }
  return trace;
}

/// The roots of h, if a formula or evaluation finds them sooner than shifts would.
std::optional<std::vector<Int>> roots_without_shifts(const Poly& h) {
  const PolyRing& ring = h.ring();
  if (h.degree() == 0) return std::vector<Int>();
  if (h.degree() == 1) return std::vector{(-h).code(0)};
  if (h.degree() == 2 && Quadratic::applies(ring.field)) {
    return Quadratic(ring.field, h.terms()).roots();
  }
  if (!can_evaluate(ring.field)) return std::nullopt;
  const ResiduePolynomial terms = h.terms();
  if (!evaluation_pays(ring.field, {&terms, 1}, true, ring.options.limits)) return std::nullopt;
  return std::move(
      census_by_evaluation(ring.field, {&terms, 1}, true, ring.options).lone[0].residues);
}

/// At least `wanted` of the roots of h, in no order.
std::optional<std::vector<Int>> roots_by_shifts(const Poly& h, std::uint64_t budget,
                                                std::size_t wanted) {
  std::vector<Int> roots;
  // Each factor, with the number of shifts that are known not to split it.
  std::vector<std::pair<Poly, std::uint64_t>> pending{{h, 0}};
  while (roots.size() < wanted) {
    const auto [factor, tried] = std::move(pending.back());
    pending.pop_back();
    if (const auto found = roots_without_shifts(factor)) {
      roots.insert(roots.end(), found->begin(), found->end());
      continue;
    }
    if (tried == budget) return std::nullopt;
    Poly part = gcd(factor, half_of_field(factor, tried));
    pending.emplace_back(factor / part, tried + 1);
    pending.emplace_back(std::move(part), tried + 1);
  }
  return roots;
}

/// The prime factors of n, with repeats.
std::vector<std::uint64_t> prime_factors(std::uint64_t n) {
  std::vector<std::uint64_t> primes;
  for (std::uint64_t d = 2; d * d <= n; ++d) {
    for (; n % d == 0; n /= d) primes.push_back(d);
  }
  if (n > 1) primes.push_back(n);
  return primes;
}

/// An element of order n, if one of the first few shifts gives one. Requires that n divides q - 1.
std::optional<Poly> root_of_unity(PolyRing& ring, std::uint64_t n) {
  const std::vector<std::uint64_t> primes = prime_factors(n);
  for (std::uint64_t index = 1; index < 64 && index < ring.field.q(); ++index) {
    Poly candidate = unit_power(ring, nth_shift(ring.field, index), (ring.field.q() - 1) / n);
    const auto has_lower_order = [&](std::uint64_t prime) {
      return unit_power(ring, candidate.code(0), n / prime).code(0) == 1;
    };
    if (std::none_of(primes.begin(), primes.end(), has_lower_order)) return candidate;
  }
  return std::nullopt;
}

/// If h = x^n - c, its roots are any one of them times the powers of an element of order n. That
/// one is reached through the prime factors of n, since each root y of y^l - c leaves x^(n/l) - y
/// split.
std::optional<std::vector<Int>> roots_of_binomial(const Poly& h, std::uint64_t budget) {
  PolyRing& ring = h.ring();
  const std::size_t n = h.degree();
  if (n < 8 || !h.has_term(0) || !h.slice(1, n - 1).is_zero()) return std::nullopt;
  const std::optional<Poly> step = root_of_unity(ring, n);
  if (!step) return std::nullopt;
  Poly root = -h.slice(0, 1);
  for (const std::uint64_t prime : prime_factors(n)) {
    if (root.code(0) == 1) break;
    const auto found = roots_by_shifts(Poly::monomial(ring, prime) - root, budget, 1);
    if (!found) return std::nullopt;
    root = Poly::monomial(ring, 0, found->front());
  }
  std::vector<Int> roots;
  roots.reserve(n);
  for (; roots.size() < n; root = root * *step) roots.push_back(root.code(0));
  return roots;
}

}  // namespace

std::optional<std::vector<Int>> split(const Poly& h, std::uint64_t budget) {
  if (h.degree() == 0) return std::vector<Int>();
  std::optional<std::vector<Int>> roots = roots_of_binomial(h, budget);
  if (!roots) roots = roots_by_shifts(h, budget, h.degree());
  if (roots) std::sort(roots->begin(), roots->end());
  return roots;
}

}  // namespace igusa::detail::gf
