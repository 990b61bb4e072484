#include "cli/input/list_scanner.hpp"

#include <algorithm>
#include <utility>

#include "cli/input/cells.hpp"
#include "cli/input/encoding.hpp"
#include "igusa/errors.hpp"
#include "src/shared/text/characters.hpp"

namespace igusa::cli {

std::optional<ListStart> list_start(std::string_view line) {
  const auto take = [&line](std::string_view mark) {
    if (!line.starts_with(mark)) return false;
    line = trimmed(line.substr(mark.size()));
    return true;
  };
  line = trimmed(line);
  const std::string_view name = line.substr(0, detail::skip(line, 0, detail::is_name_part));
  take(name);
  if (!name.empty() && !take(":=") && !take("=")) return std::nullopt;
  // GP needs braces round what spans lines, and Mathematica's lists are in braces.
  const bool braced = take("{");
  if (!take("[*") && !take("[") && !take("Any[") && !braced) return std::nullopt;
  if (line == "\\") line = {};
  if (name.empty() && !line.empty()) return std::nullopt;
  return ListStart{name, line};
}

void ListScanner::end_element(std::vector<Element>& elements) {
  const std::string_view text = trimmed(element_.text);
  if (!text.empty()) elements.push_back({element_.line, std::string(text)});
  element_.text.clear();
}

std::optional<std::string_view> ListScanner::take(std::uint64_t number, std::string_view line,
                                                  std::vector<Element>& elements) {
  line = trimmed(line);
  const bool continued = line.ends_with('\\');
  if (continued) line.remove_suffix(1);
  std::string& text = element_.text;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i] == '<' ? '[' : line[i] == '>' ? ']' : line[i];
    const bool star = c == '*' && (detail::peek(line, i + 1) == ']' || text.ends_with('['));
    if (star || (text.empty() && detail::is_space(c))) continue;
    if (text.empty()) element_.line = number;
    if (depth_ == 0 && (c == ',' || detail::is_closer(c))) {
      end_element(elements);
      if (c != ',') return line.substr(i + 1);
    } else if (c == '"') {
      const std::size_t end = std::min(end_of_string(line, i), line.size());
      text += line.substr(i, end - i);
      i = end - 1;
    } else if (const std::size_t close = c == '\'' ? closing_single_quote(line, i) : 0; close > 0) {
      text.append(1, '"').append(line.substr(i + 1, close - i - 1)) += '"';
      i = close;
    } else {
      if (detail::is_opener(c)) ++depth_;
      if (detail::is_closer(c)) --depth_;
      text += c;
    }
  }
  if (!continued && !text.empty()) text += ' ';
  if (text.size() > longest_) {
    throw LimitError("the row at line " + std::to_string(element_.line) +
                     " is past the limit on length; look there for a bracket that is not closed");
  }
  return std::nullopt;
}

}  // namespace igusa::cli
