#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/input/comment_filter.hpp"
#include "cli/input/encoding.hpp"
#include "cli/input/entry.hpp"
#include "cli/input/plain_lines.hpp"
#include "cli/input/table.hpp"

namespace igusa::cli {

/// Finds the polynomials in a file, given a piece at a time. It holds one row at most, gives each
/// entry as soon as its line ends, and gives the same entries however the file is cut.
class Reader {
 public:
  /// With columns, the file is a table. `longest_line` is in bytes.
  Reader(const std::optional<ColumnNames>& columns, std::size_t longest_line);

  /// Appends the entries that `bytes` complete. Empty `bytes` mean the end of the file.
  /// Throws InputError or LimitError if the rest of the file cannot be read.
  void read(std::string_view bytes, std::vector<Entry>& entries);

 private:
  void end_line(std::vector<Entry>& entries);
  void take_line(std::string_view line, std::vector<Entry>& entries);

  Decoder decoder_;
  CommentFilter comments_;
  PlainLines lines_;
  std::optional<Table> table_;
  std::size_t longest_line_;
  std::string decoded_;
  std::string line_;
  std::uint64_t number_ = 0;
  bool after_return_ = false;
};

}  // namespace igusa::cli
