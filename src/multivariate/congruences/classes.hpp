// Systems in one variable, which the engine for one polynomial answers an equation at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "igusa/roots.hpp"
#include "shared/arith/mpoly.hpp"

namespace igusa::detail {

/// Every residue mod p^k.
RootComponent all_residues(const Ring& ring, std::uint64_t k);

/// Keeps of maximal classes the roots mod p^k of a product in x_index alone, again as maximal
/// classes. Two classes are nested or disjoint, so their number grows at most by the degree.
void keep_roots(RootComponent& component, const MPolyProduct& f, std::size_t index, std::uint64_t k,
                const Options& options);

/// By modulus, then residue.
void sort_classes(std::vector<ResidueClass>& classes);

}  // namespace igusa::detail
