#include "multivariate/singularities/torus_zeros.hpp"

#include <flint/fmpq.h>
#include <flint/ulong_extras.h>

#include <cmath>
#include <optional>

#include "multivariate/singularities/torus_ideal.hpp"

namespace igusa::detail {
namespace {

// In each field, add_product() may leave a sum unreduced, and take() reduces it and clears it.
// cost() is that of add_product() in operations on integers, and words() is a size.

/// For p < 2^31. Sums stay below p^2.
struct SmallPrimeField {
  using Element = std::uint64_t;
  std::uint64_t p;

  [[nodiscard]] Element from(const Int& n) const { return (n % p).word(); }
  [[nodiscard]] Element negative(Element a) const { return p - a; }
  [[nodiscard]] Element product(Element a, Element b) const { return a * b % p; }
  [[nodiscard]] Element inverse(Element a) const { return n_invmod(a, p); }
  void add_product(Element& sum, Element a, Element b) const {
    const Element whole = sum + a * b;
    sum = std::min(whole, whole - p * p);
  }
  Element take(Element& sum) const { return std::exchange(sum, 0) % p; }
  static double cost(Element /*a*/) { return 0.125; }
  static std::size_t words(Element /*a*/) { return 1; }
};

struct LargePrimeField {
  using Element = Int;
  Int p;

  [[nodiscard]] Int from(const Int& n) const { return n % p; }
  static Int negative(const Int& a) { return -a; }
  [[nodiscard]] Int product(const Int& a, const Int& b) const { return a * b % p; }
  [[nodiscard]] Int inverse(Int a) const {
    fmpz_invmod(a.raw(), a.raw(), p.raw());
    return a;
  }
  static void add_product(Int& sum, const Int& a, const Int& b) { sum.add_product(a, b); }
  Int take(Int& sum) const { return std::exchange(sum, Int()) % p; }
  [[nodiscard]] double cost(const Int& a) const { return static_cast<double>(words(a)); }
  [[nodiscard]] std::size_t words(const Int& /*a*/) const { return 4 + p.bits() / 64; }
};

struct RationalField {
  using Element = Rational;

  static Rational from(const Int& n) { return n.to_integer(); }
  static Rational negative(const Rational& a) { return -a; }
  static Rational product(const Rational& a, const Rational& b) { return a * b; }
  static Rational inverse(const Rational& a) { return 1 / a; }
  static void add_product(Rational& sum, const Rational& a, const Rational& b) { sum += a * b; }
  static Rational take(Rational& sum) { return std::exchange(sum, Rational()); }
  static double cost(const Rational& a) { return 2 * std::pow(static_cast<double>(words(a)), 1.5); }
  static std::size_t words(const Rational& a) {
    return 6 + mpz_size(a.get_num_mpz_t()) + mpz_size(a.get_den_mpz_t());
  }
};

using RationalTerms = TorusIdeal<RationalField>::Terms;

template <class Field>
void append_generators(std::vector<typename TorusIdeal<Field>::Terms>& generators,
                       const Field& field, const std::vector<MPoly>& equations) {
  for (const MPoly& equation : equations) {
    auto& terms = generators.emplace_back();
    equation.for_each_term([&](Int& c, Exponents& a) { terms.emplace_back(field.from(c), a); });
  }
}

/// The ideal of the equations and of z x_1 ... x_n - 1, in one more variable z, which is whole just
/// if they have no zero on the torus. It is usually whole before z is needed.
template <class Field>
TorusIdeal<Field> ideal_of(const Field& field, const std::vector<MPoly>& equations, Budget& budget,
                           std::vector<typename TorusIdeal<Field>::Terms> generators = {}) {
  const std::size_t n = equations[0].variables();
  append_generators(generators, field, equations);
  TorusIdeal<Field> ideal(field, n + 1, budget);
  ideal.add(generators);
  if (!ideal.is_whole()) ideal.add({{{field.from(1), Exponents(n + 1, 1)}, {field.from(-1), {}}}});
  return ideal;
}

std::optional<Rational> small_fraction(const Int& residue, const Int& p) {
  Int top;
  Int bottom;
  if (_fmpq_reconstruct_fmpz(top.raw(), bottom.raw(), residue.raw(), p.raw()) == 0) return {};
  // Most residues are some fraction of half the size of p, by chance.
  if (top.bits() + bottom.bits() + 32 > p.bits()) return {};
  return Rational(top.to_integer(), bottom.to_integer());
}

std::optional<std::vector<RationalTerms>> lifted_basis(TorusIdeal<LargePrimeField>& ideal,
                                                       const Int& p) {
  std::vector<RationalTerms> basis;
  for (const auto& g : ideal.basis()) {
    RationalTerms& terms = basis.emplace_back();
    for (const auto& [residue, powers] : g) {
      const std::optional<Rational> c = small_fraction(residue, p);
      if (!c) return {};
      terms.emplace_back(*c, powers);
    }
  }
  return basis;
}

}  // namespace

bool has_torus_zero_mod(const std::vector<MPoly>& equations, const Int& p, Budget& budget) {
  return p.bits() <= 31 ? !ideal_of(SmallPrimeField{p.word()}, equations, budget).is_whole()
                        : !ideal_of(LargePrimeField{p}, equations, budget).is_whole();
}

// A reduced basis has small coefficients even when the way to it has not, so it is guessed from its
// image modulo a Mersenne prime. If the guess and the equations have a common zero, that is a
// proof, whatever the guess was.
bool has_torus_zero(const std::vector<MPoly>& equations, Budget& budget) {
  for (const std::uint64_t bits : {127U, 1279U}) {
    const Int p = pow(Int(2), bits) - 1;
    TorusIdeal<LargePrimeField> image = ideal_of(LargePrimeField{p}, equations, budget);
    if (image.is_whole()) break;
    const auto guess = lifted_basis(image, p);
    if (guess && !ideal_of(RationalField{}, equations, budget, *guess).is_whole()) return true;
  }
  return !ideal_of(RationalField{}, equations, budget).is_whole();
}

std::vector<MPoly> groebner_basis(const std::vector<MPoly>& equations, Budget& budget) {
  const std::size_t n = equations[0].variables();
  std::vector<RationalTerms> generators;
  append_generators(generators, RationalField{}, equations);
  TorusIdeal<RationalField> ideal({}, n, budget, /*on_torus=*/false);
  ideal.add(generators);
  std::vector<MPoly> basis;
  for (const RationalTerms& terms : ideal.basis()) {
    Integer scale = 1;
    for (const auto& term : terms) scale = lcm(scale, term.first.get_den());
    MPoly g(n);
    for (const auto& [c, powers] : terms) g.push(Int(Rational(c * scale).get_num()), powers);
    g.collect();
    basis.push_back(g.primitive());
  }
  return basis;
}

}  // namespace igusa::detail
