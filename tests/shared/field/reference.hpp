// Finite fields and their polynomials by FLINT, which shares no code with src/field.
#pragma once

#include "shared/field/census.hpp"
// clang-format off
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fq.h>
#include <flint/fq_poly.h>
#include <flint/fq_poly_factor.h>
// clang-format on

#include <map>
#include <random>
#include <string>
#include <vector>

namespace igusa::test {

using detail::Census;
using detail::FiniteField;
using detail::Int;
using detail::IntPoly;
using detail::ResiduePolynomial;

/// The roots of one polynomial, each with whether it is multiple.
using RootMap = std::map<Int, bool>;

inline Int prime_below(Int bound) {
  do {
    bound -= 1;
  } while (fmpz_is_probabprime(bound.raw()) == 0);
  return bound;
}

inline Int prime_of_bits(std::uint64_t bits) {
  return prime_below(detail::pow(2, bits));
}

class ReferenceField {
 public:
  /// F_(p^n), with a seeded random modulus.
  explicit ReferenceField(const Int& p, std::size_t n = 1) : field_(p) {
    fmpz_mod_ctx_t prime;
    fmpz_mod_poly_t reduced;
    fmpz_mod_ctx_init(prime, p.raw());
    fmpz_mod_poly_init(reduced, prime);
    IntPoly m;
    m.set(n, 1);
    do {
      for (std::size_t j = 0; j < n; ++j) m.set(j, below(p) - p);
      fmpz_mod_poly_set_fmpz_poly(reduced, m.raw(), prime);
    } while (fmpz_mod_poly_is_irreducible(reduced, prime) == 0);
    fq_ctx_init_modulus(context_, reduced, prime, "a");
    fmpz_mod_poly_clear(reduced, prime);
    fmpz_mod_ctx_clear(prime);
    if (n > 1) field_ = FiniteField(p, m);
  }
  ReferenceField(const ReferenceField&) = delete;
  ~ReferenceField() { fq_ctx_clear(context_); }

  [[nodiscard]] const FiniteField& field() const { return field_; }
  [[nodiscard]] std::string name() const {
    return "q = " + field_.p().to_string() + "^" + std::to_string(field_.degree());
  }

  std::uint64_t draw(std::uint64_t bound) { return generator_() % bound; }
  Int below(const Int& bound) {
    Int value;
    while (value.bits() < bound.bits() + 32) value = value * UINT64_MAX + generator_();
    return value % bound;
  }
  Int unit() { return below(field_.q() - 1) + 1; }
  ResiduePolynomial dense(std::size_t degree) {
    ResiduePolynomial f;
    for (std::size_t i = 0; i <= degree; ++i) {
      const Int c = i == degree ? unit() : below(field_.q());
      if (!c.is_zero()) f.push_back({i, c});
    }
    return f;
  }

  [[nodiscard]] Int negative(const Int& a) const {
    IntPoly element = field_.decode(a);
    element.negate();
    return field_.encode(element);
  }
  [[nodiscard]] Int power(const Int& a, const Int& exponent) const {
    IntPoly element = field_.decode(a);
    fq_pow(element.raw(), element.raw(), exponent.raw(), context_);
    return field_.encode(element);
  }
  [[nodiscard]] ResiduePolynomial linear(const Int& root) const {
    if (root.is_zero()) return {{1, 1}};
    return {{0, negative(root)}, {1, 1}};
  }

  /// Applies fq_poly_mul, fq_poly_rem, fq_poly_gcd or the like.
  template <class Operation>
  ResiduePolynomial apply(Operation operation, const ResiduePolynomial& a,
                          const ResiduePolynomial& b) const {
    Dense result(*this, {});
    operation(result.raw, Dense(*this, a).raw, Dense(*this, b).raw, context_);
    ResiduePolynomial terms;
    for (slong i = 0; i < result.raw->length; ++i) {
      const Int c = code(result.raw, i);
      if (!c.is_zero()) terms.push_back({static_cast<std::uint64_t>(i), c});
    }
    return terms;
  }
  [[nodiscard]] ResiduePolynomial product(const ResiduePolynomial& a,
                                          const ResiduePolynomial& b) const {
    return apply(fq_poly_mul, a, b);
  }

  [[nodiscard]] RootMap roots_by_flint(const ResiduePolynomial& f) const {
    fq_poly_factor_t factors;
    fq_poly_factor_init(factors, context_);
    fq_poly_roots(factors, Dense(*this, f).raw, 1, context_);
    RootMap roots;
    for (slong i = 0; i < factors->num; ++i) {
      roots[negative(code(factors->poly + i, 0))] = factors->exp[i] > 1;
    }
    fq_poly_factor_clear(factors, context_);
    return roots;
  }

  /// Evaluates f and f' at every element, term by term.
  [[nodiscard]] RootMap roots_by_enumeration(const ResiduePolynomial& f) const {
    RootMap roots;
    for (Int x = 0; x < field_.q(); x += 1) {
      if (vanishes(f, x, false)) roots[x] = vanishes(f, x, true);
    }
    return roots;
  }

 private:
  struct Dense {
    Dense(const ReferenceField& k, const ResiduePolynomial& f) : context(k.context_) {
      fq_poly_init(raw, context);
      for (const auto& [exponent, c] : f) {
        fq_poly_set_coeff(raw, static_cast<slong>(exponent), k.field_.decode(c).raw(), context);
      }
    }
    Dense(const Dense&) = delete;
    ~Dense() { fq_poly_clear(raw, context); }
    const fq_ctx_struct* context;
    fq_poly_t raw;
  };

  Int code(const fq_poly_struct* f, slong i) const {
    IntPoly c;
    fq_poly_get_coeff(c.raw(), f, i, context_);
    return field_.encode(c);
  }

  [[nodiscard]] bool vanishes(const ResiduePolynomial& f, const Int& x, bool derived) const {
    IntPoly sum;
    for (const auto& [exponent, c] : f) {
      if (derived && exponent == 0) continue;
      IntPoly term = field_.decode(power(x, derived ? exponent - 1 : exponent));
      fq_mul(term.raw(), term.raw(), field_.decode(c).raw(), context_);
      if (derived) term *= exponent;
      sum += term;
    }
    return field_.encode(sum).is_zero();
  }

  std::mt19937_64 generator_{1};
  FiniteField field_;
  fq_ctx_t context_;
};

}  // namespace igusa::test
