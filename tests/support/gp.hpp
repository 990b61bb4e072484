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

/// The lines that a program prints, errors included, when it reads a script.
inline std::vector<std::string> run_script(const std::string& program, const std::string& script) {
  const auto path =
      std::filesystem::temp_directory_path() / ("igusa-test-" + std::to_string(getpid()) + ".txt");
  std::ofstream(path) << script << '\n';
  const std::string command = program + " 2>&1 < '" + path.string() + "'";
  FILE* output = popen(command.c_str(), "r");
  if (output == nullptr) throw std::runtime_error("cannot start " + program);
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
  if (status != 0) throw std::runtime_error(program + " failed: " + lines.front());
  lines.pop_back();
  return lines;
}

/// PARI/GP, with a file of bench/ loaded.
inline std::vector<std::string> run_gp(const std::string& script,
                                       const std::string& loaded = "reference.gp") {
  return run_script("gp -q -f -s 200000000 '" IGUSA_SOURCE_DIR "/bench/" + loaded + "'", script);
}

inline std::vector<std::string> run_singular(const std::string& script) {
  return run_script("Singular -q -t --no-rc", script + "\nquit;");
}

}  // namespace igusa::test
