// The one question that the descent asks of the residue field.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

/// A polynomial over F_q, its coefficients given by their codes.
using ResiduePolynomial = Terms<Int>;

/// A root that is multiple in one polynomial, or shared by several.
struct Cluster {
  Int residue;
  /// The polynomials that vanish there, as ascending indices.
  std::vector<std::size_t> members;
};

/// The roots of one polynomial that are simple and belong to no other.
struct LoneRoots {
  std::uint64_t count = 0;
  /// Ascending. Filled only on request.
  std::vector<Int> residues;
};

struct Census {
  /// One entry for each polynomial.
  std::vector<LoneRoots> lone;
  /// By ascending residue.
  std::vector<Cluster> clusters;
};

/// Finding roots without random numbers has no known polynomial bound, so it can be given a budget.
struct CensusRequest {
  bool name_lone_roots = false;
  /// How many shifts (x + a) may be tried on any one polynomial before giving up. With a budget of
  /// 0, every census that would have to name a root gives up, whatever the field.
  std::uint64_t splitting_budget = UINT64_MAX;
};

/// Counts the roots in F_q of nonzero polynomials, and finds only the clusters among them.
/// No value if the budget ran out. Deterministic.
std::optional<Census> take_census(const FiniteField& field,
                                  std::span<const ResiduePolynomial> polynomials,
                                  const CensusRequest& request, const Options& options);

}  // namespace igusa::detail
