#pragma once

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace igusa::test {

/// The lines that PARI/GP prints for a script, errors included, with a file of bench/ loaded.
inline std::vector<std::string> run_gp(const std::string& script,
                                       const std::string& loaded = "reference.gp") {
  const auto path =
      std::filesystem::temp_directory_path() / ("igusa-test-" + std::to_string(getpid()) + ".gp");
  std::ofstream(path) << script << '\n';
  const std::string command = "gp -q -f -s 200000000 '" IGUSA_SOURCE_DIR "/bench/" + loaded +
                              "' 2>&1 < '" + path.string() + "'";
  FILE* output = popen(command.c_str(), "r");
  if (output == nullptr) throw std::runtime_error("cannot start gp");
  std::vector<std::string> lines(1);
  for (int c = std::fgetc(output); c != EOF; c = std::fgetc(output)) {
    if (c == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += static_cast<char>(c);
    }
  }
  const int status = pclose(output);
  std::filesystem::remove(path);
  if (status != 0) throw std::runtime_error("gp failed: " + lines.front());
  lines.pop_back();
  return lines;
}

}  // namespace igusa::test
