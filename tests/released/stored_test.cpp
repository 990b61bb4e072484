// What version 0.1.0 printed and saved. The two files beside this one are its own output, and are
// never written again: a later release adds files of its own.
#include <fstream>

#include "cli/program.hpp"
#include "igusa/igusa.hpp"

namespace igusa::test {
namespace {

using nlohmann::json;

std::vector<json> stored(const std::string& name) {
  std::ifstream file(IGUSA_SOURCE_DIR "/tests/released/" + name + ".jsonl");
  std::vector<json> lines;
  for (std::string line; std::getline(file, line);) lines.push_back(json::parse(line));
  EXPECT_FALSE(lines.empty());
  return lines;
}

/// An object may have gained fields, and nothing else may differ.
void expect_only_new_fields(const std::string& then, const std::string& now) {
  for (const json& change : json::diff(json_lines(then), json_lines(now))) {
    const std::string path = change["path"];
    EXPECT_TRUE(change["op"] == "add" && !path.ends_with("/-")) << change;
  }
}

TEST(Released, CommandsPrintWhatTheyDid) {
  for (const json& command : stored("commands")) {
    for (const std::string format : {"json", "csv", "gp"}) {
      if (!command.contains(format)) continue;
      Words arguments = command["arguments"];
      arguments.insert(arguments.end(), {"--format", format});
      SCOPED_TRACE(testing::PrintToString(arguments));
      const Outcome outcome = run_igusa(arguments, command.value("stdin", ""));
      EXPECT_EQ(outcome.status, command["status"]) << outcome.err;
      if (format == "json") {
        expect_only_new_fields(command[format], outcome.out);
      } else {
        EXPECT_EQ(outcome.out, command[format]);
      }
    }
  }
}

TEST(Released, SavedZetaFunctionsLoadWhole) {
  for (const json& each : stored("saved")) {
    SCOPED_TRACE(each.dump());
    const Ring ring = Ring::parse(each["over"].get<std::string>());
    const Zeta fresh =
        zeta(Polynomial::parse(each["polynomial"].get<std::string>(), {.over = ring}), ring);
    const Zeta loaded = Zeta::load(each["saved"].get<std::string>());
    EXPECT_EQ(loaded, fresh);
    EXPECT_EQ(loaded.function(), fresh.function());
    EXPECT_EQ(loaded.stable_from(), fresh.stable_from());
    EXPECT_EQ(loaded.count(20).get_str(), each["count_at_20"]);
    EXPECT_EQ(Zeta::load(loaded.save()), fresh);
  }
}

}  // namespace
}  // namespace igusa::test
