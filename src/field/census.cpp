#include "field/census.hpp"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>

#include <algorithm>
#include <map>

#include "arith/guard.hpp"

namespace igusa::detail {
namespace {

struct Context {
  explicit Context(const FiniteField& f) : field(f) {
    fmpz_mod_ctx_t prime;
    fmpz_mod_poly_t m;
    fmpz_mod_ctx_init(prime, f.p().raw());
    fmpz_mod_poly_init(m, prime);
    fmpz_mod_poly_set_fmpz_poly(m, f.minimal_polynomial().raw(), prime);
    if (f.degree() == 1) fmpz_mod_poly_set_coeff_ui(m, 1, 1, prime);
    fq_ctx_init_modulus(raw, m, prime, "a");
    fmpz_mod_poly_clear(m, prime);
    fmpz_mod_ctx_clear(prime);
  }
  Context(const Context&) = delete;
  ~Context() { fq_ctx_clear(raw); }
  const FiniteField& field;
  fq_ctx_t raw;
};

struct Poly {
  explicit Poly(const Context& context) : k(&context) { fq_poly_init(raw, k->raw); }
  Poly(const Poly& other) : Poly(*other.k) { fq_poly_set(raw, other.raw, k->raw); }
  Poly& operator=(Poly other) {
    fq_poly_swap(raw, other.raw, k->raw);
    return *this;
  }
  ~Poly() { fq_poly_clear(raw, k->raw); }
  [[nodiscard]] slong degree() const { return raw->length - 1; }
  void add_term(std::uint64_t exponent, const Int& code) {
    IntPoly c = k->field.decode(code);
    IntPoly old;
    fq_poly_get_coeff(old.raw(), raw, static_cast<slong>(exponent), k->raw);
    fq_add(c.raw(), c.raw(), old.raw(), k->raw);
    fq_poly_set_coeff(raw, static_cast<slong>(exponent), c.raw(), k->raw);
  }
  const Context* k;
  fq_poly_t raw;
};

template <class Operation>
Poly combine(Operation operation, const Poly& a, const Poly& b) {
  Poly c(*a.k);
  operation(c.raw, a.raw, b.raw, a.k->raw);
  return c;
}
Poly operator+(const Poly& a, const Poly& b) {
  return combine(fq_poly_add, a, b);
}
Poly operator-(const Poly& a, const Poly& b) {
  return combine(fq_poly_sub, a, b);
}
Poly operator*(const Poly& a, const Poly& b) {
  return combine(fq_poly_mul, a, b);
}
Poly operator%(const Poly& a, const Poly& b) {
  return combine(fq_poly_rem, a, b);
}
Poly gcd(const Poly& a, const Poly& b) {
  return combine(fq_poly_gcd, a, b);
}
Poly operator/(const Poly& a, const Poly& b) {
  Poly quotient(*a.k);
  Poly rest(*a.k);
  fq_poly_divrem(quotient.raw, rest.raw, a.raw, b.raw, a.k->raw);
  return quotient;
}
Poly monomial(const Context& k, std::uint64_t exponent, const Int& code) {
  Poly f(k);
  f.add_term(exponent, code);
  return f;
}
Poly power(const Poly& base, const Int& exponent, const Poly& modulus) {
  Poly result(*base.k);
  fq_poly_powmod_fmpz_binexp(result.raw, (base % modulus).raw, exponent.raw(), modulus.raw,
                             base.k->raw);
  return result;
}

std::optional<std::vector<Int>> split(const Poly& h, std::uint64_t budget, const Options& options) {
  const Context& k = *h.k;
  const FiniteField& field = k.field;
  std::vector<Int> roots;
  if (h.degree() < 1) return roots;
  if (budget == 0) return std::nullopt;
  Int stride = field.q() * 618033988749894848 / 1000000000000000000;
  if ((stride % field.p()).is_zero()) stride += 1;
  std::vector<std::pair<Poly, std::uint64_t>> pending{{h, 0}};
  while (!pending.empty()) {
    check_cancelled(options);
    const auto [f, shift] = pending.back();
    pending.pop_back();
    if (f.degree() == 0) continue;
    if (f.degree() == 1) {
      IntPoly root;
      fq_poly_get_coeff(root.raw(), (monomial(k, 1, 1) % f).raw, 0, k.raw);
      roots.push_back(field.encode(root));
      continue;
    }
    if (shift >= budget) return std::nullopt;
    Poly test(k);
    if (field.p() == 2) {
      Poly term = monomial(k, 1, pow(2, shift));
      for (std::size_t j = 0; j < field.degree(); ++j, term = term * term % f) test = test + term;
    } else {
      test =
          power(monomial(k, 1, 1) + monomial(k, 0, stride * shift % field.q()), field.q() / 2, f) -
          monomial(k, 0, 1);
    }
    const Poly part = gcd(f, test);
    pending.emplace_back(f / part, shift + 1);
    pending.emplace_back(part, shift + 1);
  }
  std::sort(roots.begin(), roots.end());
  return roots;
}

}  // namespace

std::optional<Census> take_census(const FiniteField& field,
                                  std::span<const ResiduePolynomial> polynomials,
                                  const CensusRequest& request, const Options& options) {
  const Context k(field);
  const Poly x = monomial(k, 1, 1);
  const auto fold = [&](std::uint64_t e) {
    if (field.q() <= e) e = (e - 1) % (field.q().word() - 1) + 1;
    require_degree(static_cast<double>(e), options.limits, "f mod p");
    return e;
  };
  std::vector<Poly> roots;
  Poly seen = monomial(k, 0, 1);
  Poly clustered = seen;
  for (const ResiduePolynomial& terms : polynomials) {
    check_cancelled(options);
    Poly g(k);
    Poly slope(k);
    for (const auto& term : terms) {
      g.add_term(fold(term.exponent), term.coefficient);
      if (term.exponent == 0) continue;
      IntPoly c = field.decode(term.coefficient);
      c *= term.exponent;
      slope.add_term(fold(term.exponent - 1), field.encode(c));
    }
    const Poly h = g.degree() < 0    ? monomial(k, field.q().word(), 1) - x
                   : g.degree() == 0 ? monomial(k, 0, 1)
                                     : gcd(g, power(x, field.q(), g) - x);
    const Poly shared = gcd(seen, h);
    for (const Poly& more : {shared, gcd(h, slope)}) {
      clustered = clustered * (more / gcd(more, clustered));
    }
    seen = seen * (h / shared);
    roots.push_back(h);
  }
  Census census;
  std::map<Int, std::vector<std::size_t>> members;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const Poly in_clusters = gcd(roots[i], clustered);
    const Poly lone = roots[i] / in_clusters;
    const auto found = split(in_clusters, request.splitting_budget, options);
    const auto named = request.name_lone_roots ? split(lone, request.splitting_budget, options)
                                               : std::vector<Int>();
    if (!found || !named) return std::nullopt;
    for (const Int& residue : *found) members[residue].push_back(i);
    census.lone.push_back({static_cast<std::uint64_t>(lone.degree()), *named});
  }
  for (const auto& [residue, indices] : members) census.clusters.push_back({residue, indices});
  return census;
}

}  // namespace igusa::detail
