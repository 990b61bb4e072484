// Polynomials over a number field in x_index alone. Other variables may be there, unused. Only
// their roots matter, so every result is fixed up to a nonzero constant.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "igusa/options.hpp"
#include "multivariate/number_fields/number_field.hpp"

namespace igusa::detail {

/// A root of a polynomial over K, which stands for all its conjugates over K.
struct AdjoinedRoot {
  /// The field that it generates over K.
  NumberField field;
  /// The identity if the root lies in K.
  Inclusion inclusion;
  Algebraic value;
};

/// It refers to the field and the options.
class PolynomialsOver {
 public:
  PolynomialsOver(const NumberField& field, std::size_t index, const Options& options)
      : field_(field), index_(index), options_(options) {}

  [[nodiscard]] MPoly product(const MPoly& f, const MPoly& g) const;
  /// The gcd, from images modulo word-size primes, so a gcd of 1 costs one image.
  [[nodiscard]] MPoly common_part(const MPoly& f, const MPoly& g) const;
  /// f/g, if g divides f. Requires a rational leading coefficient, as a gcd of nonzero ones has.
  [[nodiscard]] std::optional<MPoly> quotient(MPoly f, const MPoly& g) const;
  /// Its roots are the multiple roots of f.
  [[nodiscard]] MPoly repeated_part(const MPoly& f) const {
    return common_part(f, f.derivative(index_));
  }
  /// The squarefree polynomial with the roots of f != 0.
  [[nodiscard]] MPoly radical(const MPoly& f) const;
  /// One root of each irreducible factor of f != 0, by Trager's method: the norm of f(x - k a) is
  /// squarefree for most k, and its factors over Q are then those of f over K.
  [[nodiscard]] std::vector<AdjoinedRoot> roots(const MPoly& f) const;

 private:
  [[nodiscard]] MPoly modular_gcd(const MPoly& f, const MPoly& g) const;
  [[nodiscard]] Algebraic linear_root(const MPoly& f) const;
  [[nodiscard]] std::vector<AdjoinedRoot> roots_by_norm(const MPoly& f) const;

  const NumberField& field_;
  std::size_t index_;
  const Options& options_;
};

}  // namespace igusa::detail
