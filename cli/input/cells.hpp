// Cutting a row into cells, and what a cell holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igusa::cli {

using Cells = std::vector<std::string>;

/// In order of preference: the earlier ones are the rarer inside a cell.
constexpr std::string_view usual_delimiters = "\t;,|";

/// Where a scan stands within a cell of CSV.
enum class CellState : std::uint8_t { start, plain, quoted, closed };
CellState next_state(CellState state, char c, std::string_view delimiters);

/// The cells of a row of CSV or TSV, trimmed and unquoted. It never cuts inside quotes or brackets.
Cells split_row(std::string_view row, std::string_view delimiters);
/// The entries of a list such as ["a", [1, 2]], with strings unquoted. Nothing if it is no list.
std::optional<Cells> split_list(std::string_view list);

/// Just past the end of the string that opens at `quote`, with \" inside it; or npos.
std::size_t end_of_string(std::string_view text, std::size_t quote);
/// The end of Python's string 'a, b' that opens at `quote`; or 0, as for GP's variable 'x.
std::size_t closing_single_quote(std::string_view line, std::size_t quote);
/// What a string in double or single quotes holds. Other text is left as it is.
std::string unquoted(std::string_view text);
/// Appends a row whose strings hold \" and \\, with its strings as CSV would quote them.
void append_unescaped(std::string& out, std::string_view row);

std::size_t filled_cells(const Cells& cells);
/// The text that a spreadsheet shows for ="-x" and for =HYPERLINK("address", "text").
std::string_view shown_text(std::string_view cell);
/// Whether a cell reads as the heading of a column, and not as a polynomial or a number.
bool is_heading(std::string_view cell);

/// If `text` starts with a spreadsheet's error value, such as #NAME?, a message that says so.
/// That is what a spreadsheet makes of "-x^2 + 9", and it must not pass for a comment.
std::optional<std::string> spreadsheet_fault(std::string_view text);

}  // namespace igusa::cli
