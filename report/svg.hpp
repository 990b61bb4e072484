#pragma once

#include <string>
#include <string_view>

namespace igusa::report {

/// `text` as character data or an attribute's value. XML has no way to write a control character,
/// so each becomes a space.
inline std::string xml_escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      out += "&#" + std::to_string(static_cast<int>(c)) + ";";
    } else {
      out += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return out;
}

}  // namespace igusa::report
