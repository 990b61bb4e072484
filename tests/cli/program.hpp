// Runs the real program.
#pragma once

#include <gtest/gtest.h>
#include <sys/types.h>

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace igusa::test {

using Words = std::vector<std::string>;

struct Outcome {
  /// The exit status, or minus the signal that ended the process.
  int status = 0;
  std::string out;
  std::string err;

  bool operator==(const Outcome&) const = default;
};

/// A file that is removed with this object.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view content = {});
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string content() const;

 private:
  std::string path_;
};

/// A running command, with pipes to its standard input and output.
class Process {
 public:
  /// Standard error goes to the file or terminal `errors` if that is named.
  explicit Process(const Words& command, const std::string& errors = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(std::string_view input) const;
  void signal(int number) const;
  /// Waits for a line of output, and gives it without its newline.
  [[nodiscard]] std::string read_line() const;
  void close_output();
  /// Waits for the end without reading the output.
  void wait();
  /// Ends the input, reads the rest of the output, and waits.
  Outcome finish();

 private:
  ScratchFile errors_;
  pid_t id_ = 0;
  int input_ = -1;
  int output_ = -1;
  int status_ = 0;
};

/// The program's path, then `arguments`.
Words igusa_command(const Words& arguments);
/// `input` goes to standard input, and must fit a pipe.
Outcome run_igusa(const Words& arguments, std::string_view input = {});
/// The same with --input, on a file that holds `content`.
Outcome run_on_file(Words arguments, std::string_view content);
/// Runs a bash script, in which $0 is the program.
Outcome run_script(const std::string& script);

/// The output of a run that must succeed in silence.
std::string output_of(const Words& arguments);
Words lines_of(std::string_view text);
std::vector<nlohmann::json> json_lines(std::string_view text);

testing::AssertionResult holds(std::string_view text, std::string_view part);
/// Whether a run printed no result and ended with this status and a message that holds `part`.
testing::AssertionResult refused(const Outcome& outcome, int status, std::string_view part);

}  // namespace igusa::test
