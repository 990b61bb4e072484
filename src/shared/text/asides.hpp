// What stands beside the mathematics in a text, and is blanked out before the grammar reads it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "shared/text/source.hpp"

namespace igusa::detail {

/// The text with a space for each character of a comment, or nothing if it has none. A comment that
/// could be more of the formula gets a note.
std::optional<std::string> without_comments(std::string_view typed,
                                            std::vector<std::string>& notes);

struct WrittenModulus {
  /// The 7 of "(mod 7)".
  Source number;
  /// Where the word "mod" stands.
  std::size_t column;
};

/// Takes each "mod 7" or "(mod 7)" that ends an equation or its left side out of text[begin, end).
std::vector<WrittenModulus> take_moduli(Source& source, std::size_t begin, std::size_t end);

}  // namespace igusa::detail
