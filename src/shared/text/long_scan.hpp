// The program and its writers include this too, so it needs nothing but the standard library.
#pragma once

#include <cstddef>
#include <string_view>

namespace igusa::detail {

/// The first index from `index` on whose character is in a rare class, or the end. A line can have
/// megabytes, and compilers test a block of fixed length at once if the class has no branches.
template <class Class>
std::size_t find_rare(std::string_view text, std::size_t index, Class in_class) {
  constexpr std::size_t block = 16;
  for (; index + block <= text.size(); index += block) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < block; ++i)
      found |= static_cast<unsigned char>(in_class(text[index + i]));
    if (found != 0) break;
  }
  while (index < text.size() && !in_class(text[index])) ++index;
  return index;
}

/// Whether c is one of these, without a branch.
template <char... Choices>
constexpr bool is_among(char c) {
  return (static_cast<unsigned char>(c == Choices) | ...) != 0;
}

}  // namespace igusa::detail
