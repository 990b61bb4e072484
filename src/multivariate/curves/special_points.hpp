// The special points of plane divisors: those at which one is singular, two are tangent or three
// meet. The divisors are squarefree and coprime polynomials in x and y over a number field, so
// there are finitely many. Plain crossings are not special, and their coordinates are never found.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "igusa/options.hpp"
#include "multivariate/number_fields/number_field.hpp"

namespace igusa::detail {

/// The least degree in x and y of a term of g != 0, which is its multiplicity at the origin.
std::uint64_t order_at_origin(const MPoly& g);
/// The least power of x_index in g != 0.
std::uint64_t order_in(const MPoly& g, std::size_t index);
/// g with x and y exchanged.
MPoly transposed(const MPoly& g);
/// g(x + a, y + b), up to a constant.
MPoly centred(const MPoly& g, const NumberField& field, const Algebraic& a, const Algebraic& b,
              const Options& options);
/// Whether eliminating x is likely to cost less than eliminating y.
bool prefers_transposed(std::span<const MPoly> divisors);

/// Res_y(f, g) as a product, up to a constant. Requires f != 0; a base may be zero.
std::vector<MPolyPower> resultant_factors(const MPoly& f, const MPoly& g, const NumberField& field,
                                          const Options& options);

/// A polynomial in x that vanishes under every special point, and perhaps at a few other places.
MPoly special_abscissae(std::span<const MPoly> divisors, const NumberField& field,
                        const Options& options);

/// The squarefree polynomial in y whose roots are the special points on the line x = a.
MPoly special_ordinates(std::span<const MPoly> divisors, const NumberField& field,
                        const Algebraic& a, const Options& options);

/// g(x, x y)/x^order for `axis` 0, and g(x y, y)/y^order for 1: the strict transform in the chart
/// of the blow-up at the origin whose exceptional line is x_axis = 0.
MPoly strict_transform(const MPoly& g, std::size_t axis);

}  // namespace igusa::detail
