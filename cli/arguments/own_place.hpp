// A line can say for itself where it is to be answered: by a modulus in its text, or by a prime in
// its row.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments/request.hpp"

namespace igusa::cli {

/// What takes the place of the request's own.
struct OwnPlace {
  std::optional<Place> place;
  /// Empty for those of the request.
  std::vector<Integer> ks;
};

/// Throws InputError if the line and the options conflict, or if together they say too little.
OwnPlace own_place(const Request& request, const Problem& problem, const std::string& prime);

}  // namespace igusa::cli
