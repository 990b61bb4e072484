// What surrounds a pasted polynomial: prompts, "f(x) =", Poly(...), list brackets, a final ';'.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "igusa/polynomial.hpp"
#include "shared/text/source.hpp"

namespace igusa::detail {

struct Frame {
  /// The part of Source::text that is left to parse.
  std::size_t begin = 0;
  std::size_t end = 0;
  /// The x of "f(x) =", "x -> " or "Poly(..., x)", as a part of Source::text.
  std::string_view variable;
  /// The f of a leading "f =". It is still inside [begin, end), since "x = 3" is an equation.
  std::string_view head;
  /// Where the text after that '=' starts.
  std::size_t body = 0;
  /// Set if [begin, end) holds coefficients between commas.
  std::optional<CoefficientOrder> list;
};

/// Rewrites the comma of SymPy's Eq(left, right) as '='.
Frame find_frame(Source& source, std::optional<CoefficientOrder> order);

}  // namespace igusa::detail
