// The program's file reader includes this too, so it needs nothing but the standard library.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace igusa::detail {

constexpr bool is_scalar_value(char32_t c) {
  return c < 0xD800 || (c > 0xDFFF && c <= 0x10FFFF);
}

constexpr bool continues_character(char byte) {
  return (byte & 0xC0) == 0x80;
}

/// The character at `index`, which moves past it. Nothing if the bytes there are not UTF-8; `index`
/// then moves by one. Requires index < bytes.size().
constexpr std::optional<char32_t> decode_utf8(std::string_view bytes, std::size_t& index) {
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  char32_t c = static_cast<unsigned char>(bytes[index++]);
  if (c < 0x80) return c;
  const std::size_t trailing = c < 0xE0 ? 1 : c < 0xF0 ? 2 : 3;
  if (c < 0xC0 || c > 0xF7 || bytes.size() - index < trailing) return std::nullopt;
  c &= 0x3FU >> trailing;
  for (const char byte : bytes.substr(index, trailing)) {
    if (!continues_character(byte)) return std::nullopt;
    c = c << 6U | static_cast<char32_t>(byte & 0x3F);
  }
  if (c < least[trailing] || !is_scalar_value(c)) return std::nullopt;
  index += trailing;
  return c;
}

}  // namespace igusa::detail
