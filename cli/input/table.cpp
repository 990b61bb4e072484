#include "cli/input/table.hpp"

#include <algorithm>

#include "cli/input/encoding.hpp"
#include "cli/output/failure.hpp"
#include "igusa/errors.hpp"

namespace igusa::cli {
namespace {

using Cells = std::vector<std::string>;

std::size_t filled_cells(const Cells& cells) {
  return static_cast<std::size_t>(
      std::count_if(cells.begin(), cells.end(), [](const auto& cell) { return !cell.empty(); }));
}

/// Names match whatever their letter case, and a header may be marked as a comment.
std::string column_key(std::string_view name) {
  name = trimmed(name);
  if (name.size() > 1 && name[0] == '#') name = trimmed(name.substr(1));
  return lowercase(name);
}

/// Without the marks that keep a cell as text in a spreadsheet: '-x or ="-x".
std::string_view without_text_mark(std::string_view cell) {
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"')) {
    return cell.substr(2, cell.size() - 3);
  }
  if (cell.starts_with('\'')) {
    cell.remove_prefix(1);
    if (cell.ends_with('\'')) cell.remove_suffix(1);
  }
  return cell;
}

}  // namespace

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

Table::Table(std::string_view column, std::size_t longest_row)
    : column_(column), longest_row_(longest_row) {}

Table::State Table::step(State state, char c, std::string_view delimiters) {
  if (state == State::quoted) return c == '"' ? State::closed : State::quoted;
  if (delimiters.find(c) != std::string_view::npos) return State::start;
  if (c == '"' && state != State::plain) return State::quoted;
  return state == State::start && c == ' ' ? State::start : State::plain;
}

Cells Table::split(std::string_view row, std::string_view delimiters) {
  Cells cells(1);
  State state = State::start;
  for (const char c : row) {
    const State next = step(state, c, delimiters);
    const bool opens = state == State::start && next == State::quoted;
    if (next == State::start && c != ' ') {
      cells.emplace_back();
    } else if (!opens && next != State::closed) {
      cells.back() += c;
    }
    state = next;
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  return cells;
}

void Table::take_line(std::uint64_t number, std::string_view line, std::vector<Entry>& entries) {
  if (state_ == State::quoted) {
    row_ += ' ';
  } else {
    row_.clear();
    row_number_ = number;
    state_ = State::start;
  }
  row_ += line;
  if (row_.size() > longest_row_) {
    throw LimitError("the row at line " + std::to_string(row_number_) +
                     " is past the limit on length; look there for a quote that is not closed");
  }
  const std::string_view content = trimmed(row_);
  const bool comment = content.starts_with('#') && !spreadsheet_fault(content);
  if (!comment) {
    for (const char c : line) state_ = step(state_, c, delimiters_);
  }
  if (state_ == State::quoted || content.empty()) return;

  if (header_.empty()) {
    const std::string hint = split(content, "").front();
    const std::string_view bare = content.size() == 5 ? content : hint;
    if (bare.size() == 5 && lowercase(bare).starts_with("sep=")) {
      delimiters_ = candidates_ = bare.substr(4);
      return;
    }
  }
  if (provisional_ && take_header()) return;
  if (!header_.empty() && !comment) take_data(entries);
}

bool Table::take_header() {
  const std::string key = column_key(column_);
  const auto named = [&](const std::string& cell) { return column_key(cell) == key; };
  // A comment that mentions the name is outranked by a real header, as a title is.
  const bool comment = trimmed(row_).starts_with('#');
  const bool after_comment = !header_.empty() && header_[0].starts_with('#');
  std::size_t best = after_comment && !comment ? 0 : filled_cells(header_);
  bool found = false;
  for (std::size_t i = 0; i <= candidates_.size(); ++i) {
    const std::string delimiter = i == 0 ? "" : candidates_.substr(i - 1, 1);
    Cells cells = split(row_, delimiter);
    const std::size_t filled = filled_cells(cells);
    const auto match = std::find_if(cells.begin(), cells.end(), named);
    if (match == cells.end()) {
      if (!comment && filled > filled_cells(widest_)) widest_ = std::move(cells);
    } else if (filled > best) {
      if (std::any_of(match + 1, cells.end(), named)) {
        throw InputError("line " + std::to_string(row_number_) + " has two columns named " +
                         cited(column_) + "; rename one");
      }
      best = filled;
      found = true;
      delimiters_ = delimiter;
      index_ = static_cast<std::size_t>(match - cells.begin());
      header_ = std::move(cells);
    }
  }
  if (found) provisional_ = comment || best == 1;
  return found;
}

void Table::take_data(std::vector<Entry>& entries) {
  Cells cells = split(row_, delimiters_);
  if (filled_cells(cells) == 0) return;
  // A header repeats where tables were joined; but under the heading x, an x is a polynomial.
  if (cells == header_ && (filled_cells(header_) > 1 || header_[index_].size() > 1)) return;
  provisional_ = false;
  while (cells.size() > header_.size() && cells.back().empty()) cells.pop_back();

  std::optional<std::string> fault;
  if (cells.size() > header_.size()) {
    fault = "this row has " + std::to_string(cells.size()) + " cells, but the header has " +
            std::to_string(header_.size()) + "; put a cell that holds " +
            (delimiters_ == "\t" ? "a tab" : cited(delimiters_)) + " in double quotes";
  } else if (index_ >= cells.size() || cells[index_].empty()) {
    fault = "the cell in column " + cited(column_) + " is empty";
  } else {
    fault = spreadsheet_fault(cells[index_]);
  }
  entries.push_back({row_number_, fault ? *fault : std::string(without_text_mark(cells[index_])),
                     fault.has_value()});
}

void Table::finish(std::vector<Entry>& entries) {
  if (state_ == State::quoted) {
    entries.push_back(
        {row_number_, "a quote opens here and never closes, so the rest was not read", true});
  }
  if (!header_.empty()) return;
  std::string names;
  for (const std::string& cell : widest_) {
    if (names.size() < 200)
      names += (names.empty() ? "; the columns seem to be " : ", ") + cited(cell);
  }
  throw InputError("no column is named " + cited(column_) + names);
}

}  // namespace igusa::cli
