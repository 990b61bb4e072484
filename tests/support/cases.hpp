#pragma once

#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

#include "igusa/zeta.hpp"

namespace igusa::test {

/// The lines of tests/cases/<name>.jsonl.
inline std::vector<nlohmann::json> read_cases(const std::string& name) {
  std::ifstream file(IGUSA_SOURCE_DIR "/tests/cases/" + name + ".jsonl");
  std::vector<nlohmann::json> cases;
  for (std::string line; std::getline(file, line);) cases.push_back(nlohmann::json::parse(line));
  if (cases.empty()) throw std::runtime_error("no cases in " + name);
  return cases;
}

/// A rational function as the cases hold it.
inline nlohmann::json as_case(const RationalFunction& f) {
  const auto pairs = [](const Monomials& terms) {
    nlohmann::json list = nlohmann::json::array();
    for (const Monomial& term : terms) list.push_back({term.exponent, term.coefficient.get_str()});
    return list;
  };
  return {{"numerator", pairs(f.numerator)}, {"denominator", pairs(f.denominator)}};
}

}  // namespace igusa::test
