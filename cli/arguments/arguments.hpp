// Splits a command line into a command, a polynomial and flags. General-purpose parsers cannot do
// this one job: they read the polynomials -x^2+9 and -p^2+x as flags.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments/flags.hpp"

namespace igusa::cli {

struct Arguments {
  const Command* command = nullptr;
  /// The words after the command that are not flags.
  std::vector<std::string> operands;
  /// By the name in `flags`.
  std::map<std::string_view, std::string> values;

  [[nodiscard]] bool has(std::string_view flag) const { return values.contains(flag); }
  /// Null if the flag was not given.
  [[nodiscard]] const std::string* find(std::string_view flag) const;
};

/// Throws InputError for an unknown command or flag, a repeated flag or a missing value.
Arguments split_arguments(const std::vector<std::string_view>& words);

}  // namespace igusa::cli
