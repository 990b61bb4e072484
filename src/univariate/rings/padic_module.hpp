#pragma once

#include <cstddef>
#include <cstdint>

#include "shared/arith/int_poly.hpp"
#include "univariate/rings/padic.hpp"

namespace igusa::detail {

/// All but the multiplication of an unramified Z_p-algebra, whose elements are vectors over Z_p.
class PadicModule {
 public:
  using Element = IntPoly;

  /// `width` is the number of coordinates that an element may have.
  PadicModule(const Padic& scalars, std::size_t width) : scalars_(scalars), width_(width) {}

  [[nodiscard]] const Padic& scalars() const { return scalars_; }

  static IntPoly from_integer(const Int& n) { return IntPoly(n); }
  [[nodiscard]] Power power(std::uint64_t exponent) const;
  [[nodiscard]] double bits(std::uint64_t digits) const {
    return static_cast<double>(width_) * scalars_.bits(digits);
  }
  [[nodiscard]] std::uint64_t valuation(const IntPoly& a, std::uint64_t cap) const;

  static void reduce(IntPoly& a, const Power& modulus) { a %= modulus.value; }
  static void multiply_by(IntPoly& a, const Power& power) { a *= power.value; }
  static void divide_by(IntPoly& a, const Power& power) { a.divide_exactly(power.value); }

 private:
  Padic scalars_;
  std::size_t width_;
};

}  // namespace igusa::detail
