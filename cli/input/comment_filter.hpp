#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace igusa::cli {

/// Takes the comments out of lines, and follows a block comment from one line to the next.
class CommentFilter {
 public:
  /// The views last until the next call.
  struct Parts {
    /// Where `code` starts. Text before a block comment is held back until the comment ends.
    std::uint64_t line = 0;
    std::string_view code = {};
    /// A comment that runs to the end of the line, with its mark.
    std::string_view tail = {};
    /// The words of a comment that the line starts with.
    std::string_view remark = {};
  };

  /// Unless `anywhere`, a comment must start its line, since a cell of a table may hold any mark.
  Parts take(std::uint64_t number, std::string_view line, bool anywhere);
  /// The line on which a comment opened that has not closed.
  [[nodiscard]] std::optional<std::uint64_t> unclosed() const;
  /// The bytes held back.
  [[nodiscard]] std::size_t held() const { return awaited_.empty() ? 0 : code_.size(); }

 private:
  std::string code_;
  std::uint64_t code_line_ = 0;
  std::string_view awaited_;
  std::uint64_t opened_at_ = 0;
};

}  // namespace igusa::cli
