// What the engines ask of a complete local ring with uniformizer pi. Elements are held exactly, and
// each operation is told the power of pi modulo which its result matters.
#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/guard.hpp"
#include "shared/arith/int.hpp"
#include "shared/arith/terms.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

/// pi^exponent. `value` is that power when pi is an integer, and otherwise 0.
struct Power {
  std::uint64_t exponent = 0;
  Int value;
};

/// Divides `from` by the factor and multiplies `to` by it, for less than two new powers would cost.
inline void move_factor(const Power& factor, Power& from, Power& to) {
  from.exponent -= factor.exponent;
  to.exponent += factor.exponent;
  if (factor.value.is_zero()) return;
  from.value.divide_exactly(factor.value);
  to.value *= factor.value;
}

template <class Ring>
concept LocalArithmetic = requires(const Ring ring, typename Ring::Element a, const Power power,
                                   std::uint64_t n) {
  { a.is_zero() } -> std::same_as<bool>;
  a += a;
  a.negate();
  { ring.from_integer(Int()) } -> std::same_as<typename Ring::Element>;
  // Throws LimitError if one element of that precision would be too large.
  { ring.power(n) } -> std::same_as<Power>;
  // The size of an element of precision n.
  { ring.bits(n) } -> std::same_as<double>;
  // min(v(a), n).
  { ring.valuation(a, n) } -> std::same_as<std::uint64_t>;
  // a becomes a short representative of its class modulo the power, and zero if it can.
  ring.reduce(a, power);
  // The first argument grows by the product, and stays nearly as short.
  ring.add_product(a, a, a, power);
  ring.multiply_by(a, power);
  ring.divide_by(a, power);
};

/// A discrete valuation ring with a finite residue field.
template <class Ring>
concept LocalRing = LocalArithmetic<Ring> &&
    requires(const Ring ring, typename Ring::Element a, std::uint64_t n,
             std::vector<Factor<typename Ring::Element>> factors, const Options options) {
  { ring.field() } -> std::same_as<const FiniteField&>;
  // The code of a mod pi^n; for n = 1 it names an element of the field.
  { ring.code(a, n) } -> std::same_as<Int>;
  { ring.lift(Int()) } -> std::same_as<typename Ring::Element>;
  // Coprime squarefree factors: see algebra/refine.hpp.
  { ring.refine(factors, options) } -> std::same_as<decltype(factors)>;
};

template <LocalArithmetic Ring, class Element = typename Ring::Element>
Element product(const Ring& ring, const Element& a, const Element& b, const Power& modulus) {
  Element result;
  ring.add_product(result, a, b, modulus);
  ring.reduce(result, modulus);
  return result;
}

template <LocalArithmetic Ring, class Element = typename Ring::Element>
Element power_of(const Ring& ring, const Element& base, const Int& exponent, const Power& modulus,
                 const Options& options) {
  Element result = ring.from_integer(1);
  for (std::uint64_t bit = exponent.bits(); bit-- > 0;) {
    check_cancelled(options);
    result = product(ring, result, result, modulus);
    if (fmpz_tstbit(exponent.raw(), bit) != 0) result = product(ring, result, base, modulus);
  }
  return result;
}

/// The precisions that Newton's iteration passes on its way from 1 to `target`, 1 left out.
inline std::vector<std::uint64_t> newton_schedule(std::uint64_t target) {
  std::vector<std::uint64_t> descending;
  for (; target > 1; target = (target + 1) / 2) descending.push_back(target);
  return {descending.rbegin(), descending.rend()};
}

/// 1/unit mod pi^precision, given 1/unit mod pi.
template <LocalArithmetic Ring, class Element = typename Ring::Element>
Element lift_inverse(const Ring& ring, const Element& unit, Element inverse,
                     std::uint64_t precision) {
  for (const std::uint64_t digits : newton_schedule(precision)) {
    const Power modulus = ring.power(digits);
    Element factor = unit;
    ring.reduce(factor, modulus);
    factor = product(ring, factor, inverse, modulus);
    factor.negate();
    factor += ring.from_integer(2);
    inverse = product(ring, inverse, factor, modulus);
  }
  return inverse;
}

/// a/b mod pi^precision. Requires v(b) = shift <= v(a).
template <LocalRing Ring, class Element = typename Ring::Element>
Element quotient(const Ring& ring, Element a, Element b, std::uint64_t shift,
                 std::uint64_t precision) {
  const Power common = ring.power(shift);
  const Power modulus = ring.power(precision);
  for (Element* operand : {&a, &b}) {
    ring.divide_by(*operand, common);
    ring.reduce(*operand, modulus);
  }
  Element inverse = ring.lift(ring.field().inverse(ring.code(b, 1)));
  return product(ring, a, lift_inverse(ring, b, std::move(inverse), precision), modulus);
}

}  // namespace igusa::detail
