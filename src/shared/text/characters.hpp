// Character classes that do not depend on the locale, and the Greek alphabet. The program's file
// reader includes this too, so it needs nothing but the standard library.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

namespace igusa::detail {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_name_part(char c) {
  return is_letter(c) || is_digit(c) || c == '_';
}
constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool is_opener(char c) {
  return c == '(' || c == '[' || c == '{';
}
constexpr bool is_closer(char c) {
  return c == ')' || c == ']' || c == '}';
}
constexpr bool ends_operand(char c) {
  return is_name_part(c) || is_closer(c);
}
constexpr char closer_of(char opener) {
  return opener == '(' ? ')' : opener == '[' ? ']' : '}';
}

/// text[index], or NUL past the end.
constexpr char peek(std::string_view text, std::size_t index) {
  return index < text.size() ? text[index] : '\0';
}

/// The first index from `index` on whose character is not in the class.
template <class Class>
constexpr std::size_t skip(std::string_view text, std::size_t index, Class in_class) {
  while (index < text.size() && in_class(text[index])) ++index;
  return index;
}

/// The index just past the last character before `index` that is not in the class, or 0.
template <class Class>
constexpr std::size_t skip_back(std::string_view text, std::size_t index, Class in_class) {
  while (index > 0 && in_class(text[index - 1])) --index;
  return index;
}

/// The first comma or unmatched closing bracket from `index` on, outside inner brackets.
constexpr std::size_t end_of_entry(std::string_view text, std::size_t index) {
  for (std::size_t depth = 0; index < text.size(); ++index) {
    if (depth == 0 && (text[index] == ',' || is_closer(text[index]))) break;
    if (is_opener(text[index])) ++depth;
    if (is_closer(text[index])) --depth;
  }
  return index;
}

/// The end of a name's digits, letters and subscripts, as in x1, x_1 and x_{1}.
constexpr std::size_t skip_name(std::string_view text, std::size_t index) {
  index = skip(text, index, is_name_part);
  if (text[index - 1] != '_' || peek(text, index) != '{') return index;
  const std::size_t close =
      skip(text, index + 1, [](char c) { return is_letter(c) || is_digit(c); });
  return peek(text, close) == '}' && close > index + 1 ? close + 1 : index;
}

/// Whether `word` is in a list of words that starts and ends with a space.
constexpr bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (auto at = list.find(word, 1); at != std::string_view::npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && peek(list, at + word.size()) == ' ') return true;
  }
  return false;
}

/// In Unicode's order, which has two sigmas.
inline constexpr std::array<std::string_view, 25> greek_letters = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

/// Whether LaTeX has a letter of this name.
inline bool is_greek(std::string_view name) {
  return (name != "omicron" && std::ranges::find(greek_letters, name) != greek_letters.end()) ||
         is_one_of(name,
                   " varepsilon vartheta varpi varrho varphi ell Gamma Delta Theta Lambda Xi Pi "
                   "Sigma Upsilon Phi Psi Omega ");
}

}  // namespace igusa::detail
