// The program among other processes: signals, pipes, full disks and terminals.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "cli/program.hpp"
#include "cli/scheduling/watch.hpp"

namespace igusa::test {
namespace {

Words endless_sweep(const std::string& polynomial = "x") {
  return igusa_command(
      {"count", polynomial, "-p", "2..10^18", "-k", "1", "--format", "json", "--jobs", "2"});
}

TEST(Process, CtrlCLeavesOnlyWholeResults) {
  // The last polynomial makes each result longer than a pipe holds.
  for (const std::string& polynomial : Words{"x", "x, y", "x + " + std::string(100'000, '1')}) {
    Process process(endless_sweep(polynomial));
    ASSERT_NE(process.read_line(), "");
    process.signal(SIGINT);
    const Outcome outcome = process.finish();
    EXPECT_EQ(outcome.status, -SIGINT);
    EXPECT_TRUE(outcome.out.empty() || outcome.out.ends_with("}\n"));
    for (const auto& result : json_lines(outcome.out)) EXPECT_EQ(result["count"], "1");
  }
}

TEST(Process, CtrlCDoesNotWaitForAStalledReader) {
  Process process(endless_sweep());
  ASSERT_NE(process.read_line(), "");
  process.signal(SIGINT);
  process.wait();
  EXPECT_EQ(process.finish().status, -SIGINT);
}

TEST(Process, AClosedPipeEndsTheRunQuietly) {
  Process process(endless_sweep());
  ASSERT_NE(process.read_line(), "");
  process.close_output();
  EXPECT_EQ(process.finish(), (Outcome{-SIGPIPE, "", ""}));
}

TEST(Process, AFullDiskIsReported) {
  if (!std::filesystem::exists("/dev/full")) GTEST_SKIP();
  for (const std::string question : {"zeta x -p 3", "count x -p 2..10^18 -k 1", "--help"}) {
    EXPECT_TRUE(refused(run_script("\"$0\" " + question + " > /dev/full"), 1, "No space left"));
  }
}

TEST(Process, EachLineIsAnsweredBeforeTheNextArrives) {
  Process process(igusa_command({"count", "--input", "-", "--mod", "3"}));
  process.send("x^2 - 1\n");
  EXPECT_EQ(process.read_line(), "x^2 - 1 has 2 roots mod 3");
  process.send("x\r");
  EXPECT_EQ(process.read_line(), "x has 1 root mod 3");
  // With no write to fail, the closed pipe must be noticed by itself.
  process.close_output();
  process.wait();
  EXPECT_EQ(process.finish().status, -SIGPIPE);
}

TEST(Process, ProgressShowsOnATerminalAndIsErased) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0) GTEST_SKIP();
  const auto read_until = [&](std::string_view end) {
    std::string shown;
    for (char c = 0; !shown.ends_with(end) && read(terminal, &c, 1) == 1;) shown += c;
    return shown;
  };
  Process process(igusa_command({"count", "--input", "-", "--mod", "3"}), ptsname(terminal));
  process.send("x\n");
  EXPECT_TRUE(holds(read_until("] 1 result"), "] 1 result"));
  EXPECT_EQ(process.finish().out, "x has 1 root mod 3\n");
  EXPECT_TRUE(holds(read_until("\r\033[K"), "\r\033[K"));
  close(terminal);
}

TEST(Process, TheBarShowsTheFractionDone) {
  EXPECT_EQ(cli::progress_line(0.5, 1200, std::chrono::seconds(3)),
            "[==========          ] 50%  1200 results  3 s");
}

}  // namespace
}  // namespace igusa::test
