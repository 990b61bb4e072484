// Z_p[x_0, ..., x_l] modulo a triangular ideal whose generators split into distinct linear factors
// mod p. It is a product of copies of Z_p, one for each common zero, but no zero is ever found.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "shared/arith/int_poly.hpp"
#include "univariate/rings/padic_module.hpp"

namespace igusa::detail {

/// A polynomial over a tower: ascending coefficients, the last one nonzero.
using TowerPoly = std::vector<IntPoly>;

/// An element is one integer polynomial, in which the top variable's i-th power starts at entry
/// i * base().width(). Widths leave room for a product, so multiplying is one product over Z and a
/// reduction, and an element of the base is an element of the tower as it stands.
class Tower : public PadicModule {
 public:
  /// Z_p itself.
  explicit Tower(const Padic& scalars) : PadicModule(scalars, 1) {}

  /// Adjoins x_variable, a zero of a monic generator of degree at least 2.
  [[nodiscard]] Tower extended(TowerPoly generator, std::size_t variable) const;

  /// The number of generators.
  [[nodiscard]] std::size_t height() const;
  /// The number of common zeros.
  [[nodiscard]] std::uint64_t degree() const;
  [[nodiscard]] std::size_t width() const;

  // The top level. These require height() > 0.
  [[nodiscard]] const Tower& base() const;
  [[nodiscard]] const TowerPoly& generator() const;
  [[nodiscard]] std::size_t variable() const;
  /// The top variable as an element.
  [[nodiscard]] IntPoly zero_of_generator() const { return pack({IntPoly(), IntPoly(1)}, base()); }

  /// An element as a polynomial in the variable above `base`, and back.
  static TowerPoly unpack(const IntPoly& element, const Tower& base);
  static IntPoly pack(const TowerPoly& f, const Tower& base);

  void add_product(IntPoly& sum, const IntPoly& a, const IntPoly& b, const Power& modulus) const;

 private:
  struct Level;

  Tower(const Padic& scalars, std::shared_ptr<const Level> top);

  /// The normal form of a product of two elements.
  [[nodiscard]] IntPoly normal_form(IntPoly a, const Int& modulus) const;

  std::shared_ptr<const Level> top_;
};

static_assert(LocalArithmetic<Tower>);

}  // namespace igusa::detail
