#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "shared/api/codes.hpp"
#include "shared/arith/int_poly.hpp"
#include "univariate/rings/local_ring.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {

/// F_q[[T]]. Entry i n + j of an element is the coefficient of T^i a^j.
class PowerSeries {
 public:
  using Element = IntPoly;

  PowerSeries(const FiniteField& field, const Limits& limits)
      : field_(&field), limits_(&limits), n_(field.degree()) {}

  [[nodiscard]] const FiniteField& field() const { return *field_; }
  [[nodiscard]] IntPoly from_integer(const Int& n) const { return IntPoly(n % field_->p()); }
  [[nodiscard]] IntPoly lift(const Int& code) const { return field_->decode(code); }
  [[nodiscard]] Int code(const IntPoly& a, std::uint64_t digits) const;

  [[nodiscard]] Power power(std::uint64_t exponent) const;
  [[nodiscard]] double bits(std::uint64_t digits) const;
  [[nodiscard]] std::uint64_t valuation(const IntPoly& a, std::uint64_t cap) const;

  void reduce(IntPoly& a, const Power& modulus) const;
  void add_product(IntPoly& sum, const IntPoly& a, const IntPoly& b, const Power& modulus) const;
  void multiply_by(IntPoly& a, const Power& power) const;
  void divide_by(IntPoly& a, const Power& power) const;

  [[nodiscard]] std::vector<Factor<IntPoly>> refine(std::vector<Factor<IntPoly>> factors,
                                                    const Options& options) const {
    return refine_over_function_ring(std::move(factors), *field_, options);
  }

 private:
  const FiniteField* field_;
  const Limits* limits_;
  std::size_t n_;
};

static_assert(LocalRing<PowerSeries>);

}  // namespace igusa::detail
