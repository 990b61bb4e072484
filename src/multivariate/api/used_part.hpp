// What the invariants over C and the formula for all primes are given of a public polynomial.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "igusa/multivariate/polynomial.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// f = numerator/denominator, in the variables that occur. If fewer than two do, the last ones are
/// unused, so that f is a plane curve.
struct UsedPart {
  /// Throws InputError if f is zero, saying that it has no `invariant`.
  UsedPart(const multivariate::Polynomial& f, std::string_view invariant, const Options& options);

  [[nodiscard]] bool is_curve() const { return variables.size() == 2; }
  /// At least as many as there are after multiplying out.
  [[nodiscard]] double terms() const;
  /// A part of the numerator as a part of f, in the variables that occur in it.
  [[nodiscard]] multivariate::Polynomial public_part(const MPoly& part) const;
  /// Throws LimitError. A face at infinity is one of the Newton polytope, but not of the
  /// polyhedron.
  [[noreturn]] void refuse_degenerate(const MPoly& face, std::string_view invariant,
                                      bool at_infinity = false) const;

  MPolyProduct numerator;
  Int denominator;
  std::vector<std::string> variables;
  /// How many of them occur.
  std::size_t used = 0;
};

/// f/denominator.
multivariate::Polynomial public_fraction(const MPoly& f, const Int& denominator,
                                         std::vector<std::string> variables);

}  // namespace igusa::detail
