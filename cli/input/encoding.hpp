// From the bytes of a text file to UTF-8.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace igusa::cli {

/// `bytes` if they are valid UTF-8, else their reading as Windows-1252.
std::string to_utf8(std::string_view bytes);
bool is_ascii(std::string_view bytes);
/// Without the spaces, tabs and no-break spaces at its ends.
std::string_view trimmed(std::string_view text);
/// Lowers the letters of ASCII, Latin-1, Greek and Cyrillic in UTF-8 text.
std::string lowercase(std::string_view text);

/// Turns UTF-16 or UTF-32 into UTF-8, and passes other text through for to_utf8() to read line by
/// line. The result does not depend on how the bytes are cut into pieces.
class Decoder {
 public:
  /// Appends what can be decoded so far. Empty `bytes` mean the end of the file.
  /// Throws InputError if the file is not text.
  void decode(std::string_view bytes, std::string& out);

 private:
  /// Decides from the first line alone, so that slow input is answered line by line.
  bool detect(bool at_end);
  void decode_units(std::string& out);

  std::string pending_;
  /// Bytes in a code unit; 0 until known.
  std::size_t width_ = 0;
  bool big_endian_ = false;
  char32_t high_surrogate_ = 0;
};

}  // namespace igusa::cli
