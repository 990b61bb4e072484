#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/input/entry.hpp"

namespace igusa::cli {

/// If `text` starts with a spreadsheet's error value, such as #NAME?, a message that says so.
/// That is what a spreadsheet makes of "-x^2 + 9", and it must not pass for a comment.
std::optional<std::string> spreadsheet_fault(std::string_view text);

/// Takes one column from the lines of a CSV or TSV table. The header is the first row that names
/// the column, and it decides the delimiter.
class Table {
 public:
  Table(std::string_view column, std::size_t longest_row);

  void take_line(std::uint64_t number, std::string_view line, std::vector<Entry>& entries);
  /// Throws InputError if no header was found.
  void finish(std::vector<Entry>& entries);

 private:
  /// Where a scan stands within a cell.
  enum class State { start, plain, quoted, closed };

  static State step(State state, char c, std::string_view delimiters);
  static std::vector<std::string> split(std::string_view row, std::string_view delimiters);
  bool take_header();
  void take_data(std::vector<Entry>& entries);

  std::string column_;
  std::size_t longest_row_;

  /// The row so far; a quoted cell may hold line ends.
  std::string row_;
  std::uint64_t row_number_ = 0;
  State state_ = State::start;

  /// Those that a header may use, and those that rows use: none in a table of one column.
  std::string candidates_ = "\t;,|";
  std::string delimiters_ = candidates_;
  std::vector<std::string> header_;
  std::size_t index_ = 0;
  /// Whether the header may yet turn out to be a title that reads like the column's name.
  bool provisional_ = true;
  /// The likeliest header, for the message when no row names the column.
  std::vector<std::string> widest_;
};

}  // namespace igusa::cli
