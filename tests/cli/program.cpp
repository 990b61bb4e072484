#include "cli/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

extern char** environ;  // NOLINT(readability-redundant-declaration): not every libc declares it

namespace igusa::test {
namespace {

std::array<int, 2> make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return ends;
}

void close_descriptor(int& descriptor) {
  if (descriptor >= 0) close(std::exchange(descriptor, -1));
}

}  // namespace

ScratchFile::ScratchFile(std::string_view content)
    : path_(std::filesystem::temp_directory_path() / "igusa-test-XXXXXX") {
  close(mkstemp(path_.data()));
  std::ofstream(path_, std::ios::binary) << content;
}

ScratchFile::~ScratchFile() {
  unlink(path_.c_str());
}

std::string ScratchFile::content() const {
  std::ostringstream text;
  text << std::ifstream(path_, std::ios::binary).rdbuf();
  return text.str();
}

Process::Process(const Words& command, const std::string& errors) {
  const auto in = make_pipe();
  const auto out = make_pipe();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, in[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, out[1], STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO,
                                   (errors.empty() ? errors_.path() : errors).c_str(),
                                   O_WRONLY | O_NOCTTY, 0);
  Words words = command;
  std::vector<char*> argv;
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  const int error = posix_spawnp(&id_, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(in[0]);
  close(out[1]);
  input_ = in[1];
  output_ = out[0];
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() {
  if (id_ != 0) signal(SIGKILL);
  wait();
  close_descriptor(input_);
  close_descriptor(output_);
}

void Process::send(std::string_view input) const {
  EXPECT_EQ(write(input_, input.data(), input.size()), static_cast<ssize_t>(input.size()));
}

void Process::signal(int number) const {
  kill(id_, number);
}

std::string Process::read_line() const {
  std::string line;
  for (char c = 0; read(output_, &c, 1) == 1 && c != '\n';) line += c;
  return line;
}

void Process::close_output() {
  close_descriptor(output_);
}

void Process::wait() {
  if (id_ != 0) waitpid(std::exchange(id_, 0), &status_, 0);
}

Outcome Process::finish() {
  close_descriptor(input_);
  Outcome outcome;
  std::array<char, 65536> buffer{};
  for (ssize_t size = 0; (size = read(output_, buffer.data(), buffer.size())) > 0;) {
    outcome.out.append(buffer.data(), static_cast<std::size_t>(size));
  }
  wait();
  outcome.status = WIFEXITED(status_) ? WEXITSTATUS(status_) : -WTERMSIG(status_);
  outcome.err = errors_.content();
  return outcome;
}

Words igusa_command(const Words& arguments) {
  Words command = arguments;
  command.insert(command.begin(), IGUSA_PROGRAM);
  return command;
}

Outcome run_igusa(const Words& arguments, std::string_view input) {
  Process process(igusa_command(arguments));
  if (!input.empty()) process.send(input);
  return process.finish();
}

Outcome run_on_file(Words arguments, std::string_view content) {
  const ScratchFile file(content);
  arguments.insert(arguments.end(), {"--input", file.path()});
  Outcome outcome = run_igusa(arguments);
  for (std::size_t at = 0; (at = outcome.err.find(file.path(), at)) != std::string::npos;) {
    outcome.err.replace(at, file.path().size(), "FILE");
  }
  return outcome;
}

Outcome run_script(const std::string& script) {
  return Process({"bash", "-c", script, IGUSA_PROGRAM}).finish();
}

std::string output_of(const Words& arguments) {
  const Outcome outcome = run_igusa(arguments);
  EXPECT_EQ(outcome.status, 0) << testing::PrintToString(arguments);
  EXPECT_EQ(outcome.err, "") << testing::PrintToString(arguments);
  return outcome.out;
}

Words lines_of(std::string_view text) {
  Words lines;
  std::istringstream stream{std::string(text)};
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::vector<nlohmann::json> json_lines(std::string_view text) {
  std::vector<nlohmann::json> objects;
  for (const std::string& line : lines_of(text)) objects.push_back(nlohmann::json::parse(line));
  return objects;
}

testing::AssertionResult holds(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no '" << part << "' in: " << text.substr(0, 2000);
}

testing::AssertionResult refused(const Outcome& outcome, int status, std::string_view part) {
  if (outcome.status == status && outcome.out.empty()) return holds(outcome.err, part);
  return testing::AssertionFailure() << "status " << outcome.status << ", output '"
                                     << outcome.out.substr(0, 200) << "', message " << outcome.err;
}

}  // namespace igusa::test
