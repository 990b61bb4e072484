#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "igusa/errors.hpp"

namespace igusa::detail {

/// Throws the InputError "<cause> at column <column>; <remedy>".
[[noreturn]] inline void refuse(std::size_t column, std::string_view cause,
                                std::string_view remedy) {
  std::string message(cause);
  message.append(" at column ").append(std::to_string(column)).append("; ").append(remedy);
  throw InputError(message, column);
}

/// Text short enough to quote in a message. Requires ASCII.
inline std::string excerpt(std::string_view text) {
  std::string result = shortened(text, 40);
  for (char& c : result) {
    if (c < ' ') c = ' ';
  }
  return result;
}

/// Refuses a word such as "mod" where no modulus can be read.
[[noreturn]] inline void refuse_modulus_at(std::size_t column, std::string_view word) {
  std::string remedy = "write integer coefficients, and give the modulus with ";
  remedy.append(name_of(Setting::modulus))
      .append(", or with ")
      .append(name_of(Setting::prime_power));
  refuse(column, "a modulus ('" + excerpt(word) + "') inside the polynomial", remedy);
}

}  // namespace igusa::detail
