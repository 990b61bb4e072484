#pragma once

#include <tuple>
#include <vector>

#include "igusa/roots.hpp"

namespace igusa::python {

/// The maximal classes modulo the whole modulus, as (residue, modulus), by modulus, then residue:
/// one for each choice of a class in every component. Throws LimitError if they are too many.
std::vector<std::tuple<Integer, Integer>> whole_classes(const RootSet& set, const Options& options);

}  // namespace igusa::python
