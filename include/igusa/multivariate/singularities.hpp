// Invariants over C: for every f in one or two variables, and for non-degenerate f in any number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "igusa/multivariate/polynomial.hpp"
#include "igusa/multivariate/zeta.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/ring.hpp"
#include "igusa/zeta.hpp"

namespace igusa::multivariate {

/// Denef and Loeser's topological zeta function.
struct TopologicalZeta {
  /// A function of s. Its denominator is a positive integer times (b s + a)^order over the poles
  /// -a/b.
  RationalFunction function;
  /// Ascending. Candidates that cancel are left out.
  std::vector<Pole> poles;

  bool operator==(const TopologicalZeta&) const = default;
};

/// Throws LimitError, naming the face, for a degenerate f in three or more variables.
TopologicalZeta topological_zeta(const Polynomial& f, Region region = Region::everywhere,
                                 const Options& options = {});

/// (1 - t^n)^exponent
struct MonodromyFactor {
  std::uint64_t n = 0;
  std::int64_t exponent = 0;

  bool operator==(const MonodromyFactor&) const = default;
};

/// Every primitive root of unity of this order.
struct Eigenvalues {
  std::uint64_t order = 0;
  /// For an isolated singularity, the multiplicity of each on the reduced cohomology of the Milnor
  /// fibre. Otherwise the order of each as a zero of the zeta function, negative for a pole.
  std::int64_t multiplicity = 0;

  bool operator==(const Eigenvalues&) const = default;
};

/// The monodromy at the origin.
struct Monodromy {
  /// Its zeta function, by ascending n, with nonzero exponents.
  std::vector<MonodromyFactor> factors;
  /// By ascending order, with nonzero multiplicities.
  std::vector<Eigenvalues> eigenvalues;
  /// No value unless the singularity is isolated.
  std::optional<Integer> milnor_number;

  /// Whether exp(2 pi i s) shows as an eigenvalue at the origin, in any degree of cohomology.
  [[nodiscard]] bool shows(const Rational& s) const;

  bool operator==(const Monodromy&) const = default;
};

/// By A'Campo's formula for curves and Varchenko's otherwise. Requires f(0) = 0 and f != 0.
Monodromy monodromy(const Polynomial& f, const Options& options = {});

/// The minimal embedded resolution of a plane curve at the origin, over C. Conjugates stand apart.
struct Resolution {
  struct Divisor {
    /// The order of f along it, and 1 more than that of dx dy.
    std::uint64_t n = 0;
    std::uint64_t nu = 0;
    std::int64_t self_intersection = 0;

    bool operator==(const Divisor&) const = default;
  };
  struct Branch {
    /// The index of the divisor that it meets. No value if nothing was blown up.
    std::optional<std::size_t> divisor;
    std::uint64_t multiplicity = 0;

    bool operator==(const Branch&) const = default;
  };

  /// The exceptional ones, each after those that it lies over.
  std::vector<Divisor> divisors;
  /// The pairs of divisors that meet, as ascending indices.
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  std::vector<Branch> branches;

  bool operator==(const Resolution&) const = default;
};

/// Requires two variables, f(0) = 0 and f != 0.
Resolution resolution(const Polynomial& f, const Options& options = {});

/// The convex hull of a + R_+^n over the exponents a of f.
struct NewtonPolyhedron {
  /// normal . a >= n on the polyhedron, with equality on the facet. If n > 0 it gives the candidate
  /// pole -nu/n, where nu is the sum of the normal's entries.
  struct Facet {
    std::vector<std::uint64_t> normal;
    std::uint64_t n = 0;
    std::uint64_t nu = 0;
    /// Ascending indices.
    std::vector<std::size_t> vertices;

    bool operator==(const Facet&) const = default;
  };
  /// A face whose polynomial has a singular zero with no coordinate 0.
  struct DegenerateFace {
    Polynomial polynomial;
    std::vector<std::size_t> vertices;
    std::size_t dimension = 0;
    bool compact = false;

    bool operator==(const DegenerateFace&) const = default;
  };

  /// Both in lexicographic order.
  std::vector<std::vector<std::uint64_t>> exponents;
  std::vector<std::vector<std::uint64_t>> vertices;
  std::vector<Facet> facets;
  std::vector<DegenerateFace> degenerate_faces;

  bool operator==(const NewtonPolyhedron&) const = default;
};

/// With the faces that are degenerate over C. Requires f != 0.
NewtonPolyhedron newton_polyhedron(const Polynomial& f, const Options& options = {});
/// With the faces that are degenerate mod p.
NewtonPolyhedron newton_polyhedron(const Polynomial& f, const Ring& ring,
                                   const Options& options = {});

}  // namespace igusa::multivariate
