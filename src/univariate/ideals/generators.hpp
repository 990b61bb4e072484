#pragma once

#include <string>
#include <vector>

#include "univariate/ideals/walk.hpp"

namespace igusa::detail {

/// The generators in x0, x1, ..., one for each digit. Generator i is reduced mod p^(length - i),
/// since its later digits do not move the balls.
std::vector<std::string> generator_texts(const Ideal& ideal);

}  // namespace igusa::detail
