// Lists as Sage, PARI/GP, Magma, GAP, Julia and Mathematica assign them. They are only scanned for
// their brackets, strings and commas: nothing is ever executed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igusa::cli {

struct ListStart {
  /// Empty for a bracket on a line of its own.
  std::string_view name;
  /// What follows the opening bracket.
  std::string_view rest;
};

/// Reads the start of a line such as "data := [*".
std::optional<ListStart> list_start(std::string_view line);

/// Cuts a list into its elements, and holds one at a time.
class ListScanner {
 public:
  struct Element {
    std::uint64_t line;
    /// With Magma's [* *] and < > as square brackets.
    std::string text;
  };

  /// `longest` is in bytes.
  ListScanner(std::string_view name, std::uint64_t line, std::size_t longest)
      : name_(name), first_line_(line), longest_(longest) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t first_line() const { return first_line_; }

  /// Appends the elements that a line without comments completes. If the list ends there, returns
  /// the rest of the line.
  std::optional<std::string_view> take(std::uint64_t number, std::string_view line,
                                       std::vector<Element>& elements);

 private:
  void end_element(std::vector<Element>& elements);

  std::string name_;
  std::uint64_t first_line_;
  std::size_t longest_;
  Element element_{0, {}};
  /// Of brackets within the element.
  std::size_t depth_ = 0;
};

/// What is said of a list that the file ends in.
constexpr std::string_view unclosed_list =
    "a list opens here and never closes, so its last element was not read; the file may be cut "
    "short";

}  // namespace igusa::cli
