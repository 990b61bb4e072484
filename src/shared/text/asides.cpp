#include "shared/text/asides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "shared/text/characters.hpp"
#include "shared/text/comments.hpp"
#include "shared/text/refuse.hpp"
#include "shared/text/utf8.hpp"

namespace igusa::detail {
namespace {

/// `before` is what precedes the comment, and `comment` starts with its mark.
void check_comment(std::string_view before, std::string_view comment, std::size_t column,
                   std::vector<std::string>& notes) {
  if (comment.size() < 3 || skip(before, 0, is_space) == before.size()) return;
  const char first = peek(comment, skip(comment, 2, is_space));
  if (comment.starts_with("//") && (is_digit(first) || first == '(')) {
    if (comment[2] == first) {
      refuse(column, "'//' can be read in two ways",
             "write / for a quotient, or a space after it for a comment");
    }
    notes.emplace_back("what follows // is read as a comment; write / for a quotient");
  } else if (comment.starts_with("\\\\") && (first == '+' || first == '-' || first == '=')) {
    notes.emplace_back(
        "what follows \\\\ is read as a comment, as in GP; if it is LaTeX's line break, remove it");
  }
}

/// The end of a word such as "mod" at `at`, or 0.
std::size_t end_of_modulus_word(std::string_view text, std::size_t at) {
  if (text[at] != 'm' && text[at] != 'M') return 0;
  const std::size_t end = skip(text, at, is_letter);
  if (!is_one_of(text.substr(at, end - at), " mod Mod MOD modulo ") || peek(text, end) == '_') {
    return 0;
  }
  return peek(text, end) == '.' ? end + 1 : end;
}

/// The first ',', '=' or unmatched closing bracket from `index` on, outside inner brackets; or a
/// comma inside them, which shows the arguments of a function such as Mod(1, 3).
std::size_t end_of_modulus(std::string_view text, std::size_t index, std::size_t& depth) {
  for (; index < text.size() && text[index] != ','; ++index) {
    if (depth == 0 && (text[index] == '=' || is_closer(text[index]))) break;
    if (is_opener(text[index])) ++depth;
    if (is_closer(text[index])) --depth;
  }
  return index;
}

}  // namespace

std::optional<std::string> without_comments(std::string_view typed,
                                            std::vector<std::string>& notes) {
  std::optional<Comment> comment = find_comment(typed);
  if (!comment) return std::nullopt;
  const auto characters = [](std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
  };
  std::string text;
  std::size_t copied = 0;
  for (std::size_t column = 1; comment; comment = find_comment(typed, copied)) {
    const std::string_view before = typed.substr(copied, comment->begin - copied);
    const std::string_view remark = typed.substr(comment->begin, comment->end - comment->begin);
    column += characters(before);
    if (!comment->awaited.empty()) {
      refuse(column, "a comment that is not closed", fmt::format("add {}", comment->awaited));
    }
    if (notes.empty()) check_comment(before, remark, column, notes);
    text.append(before).append(characters(remark), ' ');
    column += characters(remark);
    copied = comment->end;
  }
  return text.append(typed.substr(copied));
}

std::vector<WrittenModulus> take_moduli(Source& source, std::size_t begin, std::size_t end) {
  const std::string_view text = std::string_view(source.text).substr(0, end);
  const auto last_before = [&](std::size_t index) {
    while (index > begin && is_space(text[index - 1])) --index;
    return index;
  };
  std::vector<WrittenModulus> moduli;
  for (std::size_t at = begin; at < end; ++at) {
    if (!is_letter(text[at])) continue;
    const std::size_t word = at;
    const std::size_t first = end_of_modulus_word(text, word);
    at = skip_name(text, word);
    if (first == 0) continue;

    std::size_t from = last_before(word);
    const bool bracketed = from > begin && is_opener(text[from - 1]);
    if (bracketed) from = last_before(from - 1);
    if (from > begin && text[from - 1] == ',') from = last_before(from - 1);
    std::size_t depth = 0;
    const std::size_t last = end_of_modulus(text, first, depth);
    const std::size_t to = bracketed && is_closer(peek(text, last)) ? last + 1 : last;
    const char next = peek(text, skip(text, to, is_space));
    const bool follows_operand =
        from > begin && (is_name_part(text[from - 1]) || is_closer(text[from - 1]));
    const bool ends_list = is_closer(next) && skip(text, to, is_space) + 1 == end &&
                           is_opener(text[skip(text, begin, is_space)]) && bracketed;
    // Anything else is left to the grammar, which refuses the word.
    if (!follows_operand || depth > 0 || bracketed != (to > last) ||
        skip(text, first, is_space) >= last ||
        !(next == '\0' || next == ',' || next == '=' || ends_list)) {
      break;
    }
    Source number{std::string(text.substr(first, last - first)), {}};
    for (std::size_t i = first; i <= last; ++i) number.columns.push_back(source.column(i));
    moduli.push_back({std::move(number), source.column(word)});
    std::fill_n(&source.text[from], to - from, ' ');
    at = to;
  }
  return moduli;
}

}  // namespace igusa::detail
