#include "cli/arguments/help.hpp"

#include <algorithm>

namespace igusa::cli {
namespace {

void append_help_row(std::string& text, std::string_view name, std::string_view argument,
                     std::string_view summary) {
  constexpr std::size_t width = 28;
  std::string left = "  " + std::string(name) + " " + std::string(argument);
  left.resize(std::max(width, left.size() + 1), ' ');
  text.append(left).append(summary) += '\n';
}

void append_examples(std::string& text, std::string_view lines, bool first_only) {
  do {
    const std::size_t length = lines.find('\n') + 1;
    text.append("  ").append(lines.substr(0, length));
    lines.remove_prefix(length);
  } while (!first_only && !lines.empty());
}

}  // namespace

std::string help(const Command* command) {
  std::string text;
  if (command == nullptr) {
    text =
        "Igusa's local zeta function and the roots of a polynomial modulo prime powers.\n\n"
        "Usage: igusa COMMAND F [OPTIONS]\n\nCommands:\n";
    for (const Command& each : commands) append_help_row(text, each.name, each.usage, each.summary);
  } else {
    text.append("Usage: igusa ").append(command->name).append(" ").append(command->usage);
    text.append(" [OPTIONS]\n\nPrints ").append(command->summary).append(".\n");
  }
  text += "\nF is a polynomial in one variable, in quotes: '-x^2 + 9', '(x - 3)^2 (x + 1)'.\n";
  text += "\nOptions:\n";
  for (const Flag& flag : flags) {
    if (command == nullptr || flag.suits(*command)) {
      append_help_row(text, flag.name, flag.value, flag.summary);
    }
  }
  text += "\nExamples:\n";
  for (const Command& each : commands) {
    if (command == nullptr || command == &each) {
      append_examples(text, each.examples, command == nullptr);
    }
  }
  return text +
         "\nExit status: 0 success, 2 bad input or usage, 3 past a limit, 1 anything else.\n";
}

}  // namespace igusa::cli
