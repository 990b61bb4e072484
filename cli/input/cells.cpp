#include "cli/input/cells.hpp"

#include <algorithm>

#include "cli/input/encoding.hpp"
#include "src/shared/text/characters.hpp"

namespace igusa::cli {
namespace {

/// Just past the bracket that closes the one at `open`, or npos.
std::size_t end_of_brackets(std::string_view text, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t i = open; i < text.size();) {
    if (text[i] == text[open]) ++depth;
    if (text[i] == detail::closer_of(text[open]) && --depth == 0) return i + 1;
    i = text[i] == '"' ? end_of_string(text, i) : i + 1;
  }
  return std::string_view::npos;
}

}  // namespace

CellState next_state(CellState state, char c, std::string_view delimiters) {
  if (state == CellState::quoted) return c == '"' ? CellState::closed : CellState::quoted;
  if (delimiters.find(c) != std::string_view::npos) return CellState::start;
  if (c == '"' && state != CellState::plain) return CellState::quoted;
  return state == CellState::start && c == ' ' ? CellState::start : CellState::plain;
}

Cells split_row(std::string_view row, std::string_view delimiters) {
  Cells cells(1);
  CellState state = CellState::start;
  // A bracket that never closes is ordinary text. Each costs a scan of the row, so few are tried.
  int tries = 8;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const char c = row[i];
    const CellState next = next_state(state, c, delimiters);
    const bool opens = state == CellState::start && next == CellState::quoted;
    state = next;
    if (next == CellState::plain && detail::is_opener(c) && tries > 0) {
      if (const std::size_t end = end_of_brackets(row, i); end != std::string_view::npos) {
        cells.back() += row.substr(i, end - i);
        i = end - 1;
        continue;
      }
      --tries;
    }
    if (next == CellState::start && c != ' ') {
      cells.emplace_back();
    } else if (!opens && next != CellState::closed) {
      cells.back() += c;
    }
  }
  for (std::string& cell : cells) {
    if (const std::string_view bare = trimmed(cell); bare.size() < cell.size()) {
      cell = std::string(bare);
    }
  }
  return cells;
}

std::optional<Cells> split_list(std::string_view list) {
  list = trimmed(list);
  if (list.empty() || !detail::is_opener(list[0]) || end_of_brackets(list, 0) != list.size()) {
    return std::nullopt;
  }
  Cells cells;
  std::size_t depth = 0;
  for (std::size_t i = 0, first = 1; i < list.size();) {
    const char c = list[i];
    if (i + 1 == list.size() || (c == ',' && depth == 1)) {
      cells.push_back(unquoted(trimmed(list.substr(first, i - first))));
      first = i + 1;
    }
    if (detail::is_opener(c)) ++depth;
    if (detail::is_closer(c)) --depth;
    i = c == '"' ? end_of_string(list, i) : i + 1;
  }
  return cells;
}

std::size_t end_of_string(std::string_view text, std::size_t quote) {
  for (std::size_t i = quote + 1; i < text.size(); i += text[i] == '\\' ? 2U : 1U) {
    if (text[i] == '"') return i + 1;
  }
  return std::string_view::npos;
}

std::size_t closing_single_quote(std::string_view line, std::size_t quote) {
  const std::size_t close = line.find_first_of("'\"\\", quote + 1);
  if (detail::peek(line, close) != '\'') return 0;
  const char next = detail::peek(line, detail::skip(line, close + 1, detail::is_space));
  return next == '\0' || next == ',' || detail::is_closer(next) ? close : 0;
}

std::string unquoted(std::string_view text) {
  if (text.size() < 2 || (text[0] != '"' && text[0] != '\'') || text.back() != text[0]) {
    return std::string(text);
  }
  std::string inside;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == '\\' && (text[i + 1] == '\\' || text[i + 1] == text[0])) ++i;
    inside += text[i];
  }
  return inside;
}

void append_unescaped(std::string& out, std::string_view row) {
  bool in_string = false;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const char next = detail::peek(row, i + 1);
    if (in_string && row[i] == '\\' && (next == '"' || next == '\\')) {
      out.append(next == '"' ? 2 : 1, row[++i]);
    } else {
      in_string = in_string != (row[i] == '"');
      out += row[i];
    }
  }
}

std::size_t filled_cells(const Cells& cells) {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, std::string()));
}

std::string_view shown_text(std::string_view cell) {
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"')) {
    return cell.substr(2, cell.size() - 3);
  }
  if (!cell.starts_with("=HYPERLINK(\"") || !cell.ends_with("\")")) return cell;
  const std::string_view call = cell.substr(0, cell.size() - 2);
  return call.substr(call.rfind('"') + 1);
}

bool is_heading(std::string_view cell) {
  cell = shown_text(cell);
  if (cell.find_first_of("^*+=[\\") != std::string_view::npos) return false;
  const auto in_word = [](char c) { return detail::is_letter(c) || (c & 0x80) != 0; };
  const std::size_t name = detail::skip(cell, 0, detail::is_name_part);
  if (detail::is_letter(detail::peek(cell, 0)) &&
      (name == cell.size() || cell.substr(name) == "(x)")) {
    return !detail::is_one_of(cell, " x y z t X T ");
  }
  // Prose has a word of several letters, and no number that a polynomial could start with.
  for (std::size_t i = 0; i < cell.size() && !detail::is_digit(cell[i]); ++i) {
    const std::string_view word = cell.substr(i, detail::skip(cell, i, in_word) - i);
    if (std::ranges::count_if(word, detail::is_letter) >= 3 || word.size() >= 6) {
      return !detail::is_greek(word);
    }
  }
  return false;
}

std::optional<std::string> spreadsheet_fault(std::string_view text) {
  if (!text.starts_with('#')) return std::nullopt;
  for (const std::string_view value : {"#NAME?", "#VALUE!", "#REF!", "#NUM!", "#DIV/0!", "#N/A"}) {
    if (text.starts_with(value)) {
      return std::string(value) +
             " is a spreadsheet's error value; format the cell as text and enter it again";
    }
  }
  return std::nullopt;
}

}  // namespace igusa::cli
