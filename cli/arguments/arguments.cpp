#include "cli/arguments/arguments.hpp"

#include <algorithm>
#include <numeric>

#include "cli/input/encoding.hpp"
#include "cli/output/failure.hpp"

namespace igusa::cli {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = diagonal + (c == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

/// The entry with this name. If there is none, the error suggests the nearest.
template <class Table>
const auto& look_up(const Table& table, std::string_view name, std::string_view kind) {
  const auto distance = [&](const auto& entry) -> std::size_t {
    if (entry.name == name) return 0;
    const bool prefix = entry.name.starts_with(name) || name.starts_with(entry.name);
    return prefix ? 1 : edit_distance(name.substr(0, 40), entry.name);
  };
  const auto& nearest =
      *std::min_element(table.begin(), table.end(),
                        [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
  if (nearest.name == name) return nearest;
  throw InputError("there is no " + std::string(kind) + " " + cited(name) + "; " +
                   (distance(nearest) <= 2 ? "did you mean " + std::string(nearest.name) + "?"
                                           : "igusa --help lists them"));
}

struct FlagWord {
  std::string_view name;
  std::optional<std::string_view> value;
};

/// Reads -p, -p3, -p=3, --mod and --mod=6. Any other word is not a flag, even if it starts with -.
std::optional<FlagWord> as_flag(std::string_view word) {
  if (word == "-h") return FlagWord{"--help", {}};
  if (word.starts_with("-p") || word.starts_with("-k")) {
    if (word.size() == 2) return FlagWord{word, {}};
    if (word[2] == '=') return FlagWord{word.substr(0, 2), word.substr(3)};
    if (word[2] >= '0' && word[2] <= '9') return FlagWord{word.substr(0, 2), word.substr(2)};
  }
  const std::string_view name = word.substr(0, word.find('='));
  if (!name.starts_with("--") ||
      name.find_first_not_of("-_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") !=
          std::string_view::npos) {
    return std::nullopt;
  }
  if (name.size() == word.size()) return FlagWord{name, {}};
  return FlagWord{name, word.substr(name.size() + 1)};
}

void add_word(Arguments& given, std::string_view word) {
  if (given.command != nullptr) {
    given.operands.push_back(to_utf8(word));
  } else if (word == "help") {
    given.values["--help"];
  } else {
    given.command = &look_up(commands(), word, "command");
  }
}

}  // namespace

const std::string* Arguments::find(std::string_view flag) const {
  const auto found = values.find(flag);
  return found == values.end() ? nullptr : &found->second;
}

Arguments split_arguments(const std::vector<std::string_view>& words) {
  Arguments given;
  bool flags_ended = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (!flags_ended && words[i] == "--") {
      flags_ended = true;
      continue;
    }
    std::optional<FlagWord> word = flags_ended ? std::nullopt : as_flag(words[i]);
    if (!word) {
      add_word(given, words[i]);
      continue;
    }
    const Flag& flag = look_up(flags, word->name, "option");
    const std::string name(flag.name);
    if (flag.value.empty() && word->value) throw InputError(name + " takes no value");
    if (!flag.value.empty() && !word->value) {
      if (++i == words.size() || as_flag(words[i])) {
        throw InputError(name + " needs a value: " + std::string(flag.summary));
      }
      word->value = words[i];
    }
    if (!given.values.emplace(flag.name, word->value.value_or("")).second) {
      throw InputError(name + " is given twice; give it once");
    }
  }
  return given;
}

}  // namespace igusa::cli
