#include "cli/input/comment_filter.hpp"

#include <algorithm>

#include "cli/input/cells.hpp"
#include "cli/input/encoding.hpp"
#include "src/shared/text/comments.hpp"

namespace igusa::cli {
namespace {

/// The first comment from `from` on that is not inside a string.
std::optional<detail::Comment> comment_outside_strings(std::string_view line, std::size_t from) {
  std::optional<detail::Comment> comment = detail::find_comment(line, from);
  while (comment) {
    const std::size_t quote = line.substr(0, comment->begin).find_first_of("\"'", from);
    if (quote == std::string_view::npos) break;
    from = line[quote] == '"' ? end_of_string(line, quote)
                              : std::max(quote, closing_single_quote(line, quote)) + 1;
    if (from == std::string_view::npos) break;
    if (from > comment->begin) comment = detail::find_comment(line, from);
  }
  return comment;
}

}  // namespace

CommentFilter::Parts CommentFilter::take(std::uint64_t number, std::string_view line,
                                         bool anywhere) {
  Parts parts;
  std::size_t from = 0;
  if (awaited_.empty()) {
    code_.clear();
  } else {
    const std::size_t close = line.find(awaited_);
    parts.remark = line.substr(0, close);
    if (close == std::string_view::npos) return parts;
    from = close + awaited_.size();
    awaited_ = {};
    // Across a tab no product is implied, in case the two sides are two polynomials.
    if (!code_.empty()) code_ += '\t';
  }
  if (code_.empty()) code_line_ = number;
  parts.line = code_line_;

  std::size_t end = line.size();
  for (bool blank = code_.empty(); const auto comment = comment_outside_strings(line, from);) {
    const std::string_view before = line.substr(from, comment->begin - from);
    const std::string_view text = line.substr(comment->begin, comment->end - comment->begin);
    blank = blank && trimmed(before).empty();
    if (blank ? spreadsheet_fault(text).has_value() : !anywhere) break;
    const bool block = text.size() > 1 && text[0] != '#' && text[1] == '*';
    if (blank) {
      parts.remark = text.substr(text[0] == '#' ? 1 : 2);
      if (block && comment->awaited.empty()) parts.remark.remove_suffix(2);
    }
    if (!block) {
      parts.tail = text;
      end = comment->begin;
      break;
    }
    if (!blank) code_.append(before) += ' ';
    from = comment->end;
    if (!comment->awaited.empty()) {
      awaited_ = comment->awaited;
      opened_at_ = number;
      return parts;
    }
  }
  const std::string_view rest = line.substr(from, end - from);
  parts.code = code_.empty() ? rest : std::string_view(code_.append(rest));
  return parts;
}

std::optional<std::uint64_t> CommentFilter::unclosed() const {
  return awaited_.empty() ? std::nullopt : std::optional(opened_at_);
}

}  // namespace igusa::cli
