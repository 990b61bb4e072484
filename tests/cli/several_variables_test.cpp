// Several variables through the program: every line of tests/cases, and every format.
#include <algorithm>

#include "cli/program.hpp"
#include "igusa/numbers.hpp"
#include "support/cases.hpp"
#include "support/gp.hpp"

namespace igusa::test {
namespace {

using nlohmann::json;

/// `command` on a line of the cases, in JSON.
Words about(const json& each, Words command) {
  std::string variables;
  for (const std::string name : each["variables"]) variables += "," + name;
  command.insert(command.end(), {each.contains("system") ? each["system"] : each["polynomial"],
                                 "--variables", variables.substr(1), "--format", "json"});
  if (each.contains("p")) command.insert(command.end(), {"-p", each["p"]});
  return command;
}

json answer_to(const json& each, const Words& command) {
  const Outcome outcome = run_igusa(about(each, command));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.status == 0 ? json::parse(outcome.out) : json::object();
}

void expect_counts(const json& each) {
  const std::string ks = "0.." + std::to_string(each["counts"].size() - 1);
  json counts = json::array();
  for (const json& line : json_lines(output_of(about(each, {"count", "-k", ks})))) {
    counts.push_back(line.at("count"));
  }
  EXPECT_EQ(counts, each["counts"]);
}

void expect_zeta_functions(const json& each) {
  EXPECT_EQ(answer_to(each, {"zeta"})["zeta"], each["zeta"]);
  if (!each.contains("zeta_at_origin")) return;
  EXPECT_EQ(answer_to(each, {"zeta", "--origin"})["zeta"], each["zeta_at_origin"]);
}

TEST(Cases, Curves) {
  for (const json& each : read_cases("curves")) {
    SCOPED_TRACE(each["polynomial"].dump() + " at " + each["p"].dump());
    expect_zeta_functions(each);
    expect_counts(each);
  }
}

/// The series comes from Z(t) if the search finds that, and from counting if it does not.
void expect_series_of_counts(const json& each) {
  const json& counts = each["counts"];
  const json series =
      answer_to(each, {"zeta", "--terms", std::to_string(counts.size())})["poincare_series"];
  ASSERT_EQ(series.size(), counts.size());
  Integer points = 1;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    EXPECT_EQ(Rational(series[k].get<std::string>()) * points,
              Integer(counts[k].get<std::string>()));
    for (std::size_t i = 0; i < each["variables"].size(); ++i) {
      points *= Integer(each["p"].get<std::string>());
    }
  }
}

TEST(Cases, Hypersurfaces) {
  for (const json& each : read_cases("hypersurfaces")) {
    SCOPED_TRACE(each["polynomial"].dump() + " at " + each["p"].dump());
    if (each.contains("zeta")) {
      expect_zeta_functions(each);
    } else {
      expect_series_of_counts(each);
    }
    expect_counts(each);
  }
}

TEST(Cases, Systems) {
  for (const json& each : read_cases("systems")) {
    SCOPED_TRACE(each["system"].dump());
    expect_counts(each);
    std::vector<std::vector<int>> solutions;
    for (const json& line : json_lines(output_of(about(each, {"roots", "--list", "-k", "2"})))) {
      EXPECT_EQ(line.at("variables"), each["variables"]);
      solutions.emplace_back();
      for (const std::string x : line.at("root")) solutions.back().push_back(std::stoi(x));
    }
    EXPECT_EQ(std::to_string(solutions.size()), each["counts"][2]);
    EXPECT_EQ(std::adjacent_find(solutions.begin(), solutions.end(), std::greater_equal<>()),
              solutions.end());
  }
}

TEST(Cases, Topological) {
  for (const json& each : read_cases("topological")) {
    SCOPED_TRACE(each["polynomial"].dump());
    if (each.contains("zeta")) {
      EXPECT_EQ(answer_to(each, {"topological"})["zeta"], each["zeta"]);
    }
    if (!each.contains("zeta_at_origin")) continue;
    json local = answer_to(each, {"topological", "--origin"});
    EXPECT_EQ(local["zeta"], each["zeta_at_origin"]);
    EXPECT_EQ(local["monodromy"], each["monodromy"]);
  }
}

TEST(SeveralVariables, JsonHasTheFieldsOfEachCommand) {
  const auto result = [](Words arguments) {
    arguments.insert(arguments.end(), {"--format", "json"});
    return json::parse(output_of(arguments));
  };
  const json cross = result({"zeta", "y*x", "-p", "3"});
  EXPECT_EQ(cross.at("variables").dump() + cross.at("poles").dump() +
                cross.at("pole_orders").dump() + cross.at("density").dump(),
            R"(["x","y"]["-1"][2]null)");
  EXPECT_EQ(result({"zeta", "x^2 + y^2 - 1", "-p", "5"}).at("density"), "4/5");
  const json local = result({"zeta", "x*y", "-p", "3", "--origin", "--at", "1"});
  EXPECT_EQ(local.at("zeta_value"), "1/9");
  EXPECT_FALSE(local.contains("poincare_value") || local.contains("density"));
  EXPECT_EQ(result({"zeta", "x^2", "-p", "3", "--origin", "--at", "1"}).at("zeta_value"), "1/3");
  EXPECT_EQ(result({"resolution", "y^2 - x^3"}).at("divisors").dump(),
            R"([{"n":2,"nu":2},{"n":3,"nu":3},{"n":6,"nu":5}])");
  EXPECT_EQ(result({"newton", "y^2 - x^3"}).at("candidate_poles").dump(), R"(["-1","-5/6"])");
  EXPECT_EQ(result({"roots", "x^2 = 9, x^3 = 27", "-p", "3", "-k", "4"}).at("components").dump(),
            R"([{"classes":[{"modulus":"27","residue":"3"}],"k":4,"p":"3"}])");
}

TEST(SeveralVariables, GpReadsEachResult) {
  const std::vector<std::pair<std::string, std::string>> laws{
      {"zeta 'x*y' -p 3", R"(get("zeta") == (2/(3 - 't))^2 && get("variables") == ["x", "y"])"},
      {"zeta 'x^2 + y^2' -p 3", R"(get("density") == [] && get("poles") == [-1])"},
      {"zeta 'x*y' -p 3 --origin --terms 3", R"(get("zeta_series") == [0, 0, 4/81])"},
      {"zeta 'x*y' --all-primes", R"(get("formula") == (('p - 1)/('p - 't))^2)"},
      {"zeta 'y^2 - x^3 - x - 1' --all-primes",
       R"(get("formula") == 1 - 'r1*(1 - 't)/'p/('p - 't) && #get("counts") == 1)"},
      {"count 'x*y = 1, x = y' --mod 8", R"(get("count") == 4)"},
      {"roots 'x*y = 1' --mod 4 --list", R"(get("roots") == [[1, 1], [3, 3]])"},
      {"topological 'y^2 - x^3' --origin",
       R"(get("zeta") == (4*'s + 5)/('s + 1)/(6*'s + 5) && get("milnor_number") == 2 && )"
       R"(get("monodromy") == [[2, 1], [3, 1], [6, -1]] && get("eigenvalue_at_pole") == [1, 1])"},
      {"resolution 'y^2 - x^3'", R"(get("divisors") == [[2, 2], [3, 3], [6, 5]])"},
      {"newton '(x - y)^2 + x^5'", R"(eval(get("degenerate_faces")[1][1]) == ('x - 'y)^2)"},
      {"padic-roots '5*x - 1' --over 'Qp(5)' -k 2", R"(get("roots")[1][1] == 1/5)"},
  };
  std::string script = "get(name) = mapget(M, name);\np = t = s = r1 = 5;\n";
  for (const auto& [question, law] : laws) {
    script += "M = " + run_script("\"$0\" " + question + " --format gp").out;
    script.back() = ';';
    script += "\nprint(" + law + ")\n";
  }
  EXPECT_EQ(run_gp(script), Words(laws.size(), "1"));
}

/// The cells of a line, counted outside quotes.
int cells_in(const std::string& row) {
  int cells = 1;
  bool inside = false;
  for (const char c : row) {
    inside = inside != (c == '"');
    cells += c == ',' && !inside ? 1 : 0;
  }
  return cells;
}

TEST(SeveralVariables, EveryCsvRowFitsItsHeader) {
  const std::string table = "f,name\ny^2 - x^3,\"a,b\"\nx^2,c\nx*y + x,d\n";
  for (Words question : std::vector<Words>{{"zeta", "-p", "2"},
                                           {"zeta", "-p", "2", "--origin", "--at", "1"},
                                           {"zeta", "-p", "2", "--terms", "2"},
                                           {"count", "-p", "2..3"},
                                           {"roots", "--mod", "2", "--list", "--variables", "y,x"},
                                           {"topological"},
                                           {"topological", "--origin"},
                                           {"resolution", "--variables", "x,y"},
                                           {"newton"},
                                           {"newton", "-p", "2"}}) {
    question.insert(question.end(), {"--column", "f", "--label-column", "name", "--format", "csv"});
    const Outcome outcome = run_on_file(question, table);
    const Words rows = lines_of(outcome.out);
    ASSERT_TRUE(outcome.status == 0 && rows.size() >= 4) << outcome.err;
    for (const std::string& row : rows) EXPECT_EQ(cells_in(row), cells_in(rows[0])) << outcome.out;
  }
}

TEST(SeveralVariables, RangesDoNotDependOnJobs) {
  const auto run = [](const char* jobs) {
    return run_igusa({"zeta", "(y^2 - x^3 - x)/7", "-p", "2..40", "--jobs", jobs});
  };
  const Outcome alone = run("1");
  EXPECT_TRUE(holds(alone.out, "Z_37^2") && holds(alone.err, "p = 7: "));
  EXPECT_EQ(run("3"), alone);
}

}  // namespace
}  // namespace igusa::test
