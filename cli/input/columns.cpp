#include "cli/input/columns.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "cli/input/encoding.hpp"
#include "cli/output/failure.hpp"
#include "igusa/errors.hpp"

namespace igusa::cli {
namespace {

/// A header may be marked as a comment, and LMFDB writes $p$ and [coeffs].
std::string column_key(std::string_view name) {
  name = trimmed(shown_text(trimmed(name)));
  if (name.size() > 1 && name[0] == '#') name = trimmed(name.substr(1));
  if (name.size() > 2 && name[0] == '[' && name.back() == ']') {
    name = name.substr(1, name.size() - 2);
  }
  std::string key = lowercase(name);
  if (std::ranges::count(key, '$') > 1) std::erase(key, '$');
  return key;
}

/// Without the apostrophe that keeps -x as text in a spreadsheet.
std::string_view without_text_mark(std::string_view cell) {
  if (cell.starts_with('\'')) {
    cell.remove_prefix(1);
    if (cell.ends_with('\'')) cell.remove_suffix(1);
  }
  return cell;
}

/// As find_column, but it refuses a name that two columns have.
std::optional<std::size_t> only_column(const Cells& header, const std::string& name) {
  const std::optional<std::size_t> first = find_column(header, name);
  if (!first || !find_column({header.data() + *first + 1, header.data() + header.size()}, name)) {
    return first;
  }
  throw InputError("two columns are named " + cited(name) + "; rename one, or give its number");
}

}  // namespace

std::optional<std::size_t> column_position(std::string_view name) {
  name = trimmed(name);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size() || number == 0) return std::nullopt;
  return number - 1;
}

std::optional<std::size_t> find_column(const Cells& header, std::string_view name) {
  const auto match = std::ranges::find(header, column_key(name), column_key);
  if (match == header.end()) return std::nullopt;
  return static_cast<std::size_t>(match - header.begin());
}

std::string listed_columns(const Cells& header) {
  std::string names;
  for (const std::string& cell : header) {
    if (names.size() > 200) return names + ", ...";
    names += (names.empty() ? "; the columns seem to be " : ", ") + cited(shown_text(cell));
  }
  return names;
}

Columns::Columns(const ColumnNames& names) : wanted_{{names.polynomial, &Entry::text}} {
  if (names.prime) wanted_.push_back({*names.prime, &Entry::prime});
  if (names.label) wanted_.push_back({*names.label, &Entry::label});
}

const std::string& Columns::anchor() const {
  const auto named =
      std::ranges::find_if(wanted_, [](const Wanted& w) { return !column_position(w.name); });
  return named == wanted_.end() ? wanted_[0].name : named->name;
}

void Columns::locate(const Cells& header, const Cells& titles, std::size_t width) {
  for (Wanted& wanted : wanted_) {
    std::optional<std::size_t> index = only_column(header, wanted.name);
    if (!index && titles.size() == width) index = only_column(titles, wanted.name);
    if (!index) index = column_position(wanted.name);
    if (!index) {
      throw InputError("no column is named " + cited(wanted.name) +
                       (header.empty() ? "; give its number, from 1" : listed_columns(header)));
    }
    if (*index >= width) {
      throw InputError("there is no column " + wanted.name + ", since the table has " +
                       std::to_string(width) +
                       (width == 1 ? "; put tabs, commas or semicolons between columns"
                                   : listed_columns(header)));
    }
    wanted.index = *index;
  }
}

Entry Columns::entry(std::uint64_t line, const Cells& cells) const {
  Entry entry;
  entry.line = line;
  for (const auto& [name, field, index] : wanted_) {
    const std::string_view cell = index < cells.size() ? shown_text(cells[index]) : "";
    if (field == &Entry::label) {
      entry.label = cell;
    } else if (cell.empty()) {
      return {line, "the cell in column " + cited(name) + " is empty", true};
    } else if (std::optional<std::string> fault = spreadsheet_fault(cell)) {
      return {line, std::move(*fault), true};
    } else {
      entry.*field = without_text_mark(cell);
    }
  }
  return entry;
}

}  // namespace igusa::cli
