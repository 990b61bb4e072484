#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cli/input/input_file.hpp"
#include "cli/scheduling/line.hpp"
#include "cli/scheduling/plan.hpp"

namespace igusa::cli {

/// One step of the plan for one polynomial.
struct Question {
  std::shared_ptr<Line> line;
  Step step;
  /// The first question about a line is the one to report that it is bad.
  bool first = false;
  /// Its part of the whole run; 0 if that is unknown.
  double share = 0;
  /// Whether no other is in sight, so that it may use every thread.
  bool alone = false;
};

/// Every question of a request, in the order of the output.
class Questions {
 public:
  explicit Questions(const Request& request);

  /// Settles what the request leaves to its first lines: the columns of a table of zeta functions,
  /// and whether a prime that the options lack is a mistake in usage, which throws InputError.
  void survey(Request& request);

  /// A few milliseconds of easy questions; empty at the end. It waits for input only when it has
  /// nothing else to give.
  std::vector<Question> next();
  /// Whether someone is typing the input.
  [[nodiscard]] bool typed() const { return file_ && file_->is_terminal(); }

 private:
  void read_piece();
  bool next_line(bool may_wait);

  Plan plan_;
  std::optional<InputFile> file_;
  InputFile::Piece piece_;
  std::size_t taken_ = 0;
  std::shared_ptr<Line> line_;
  bool first_ = true;
  bool begun_ = false;
};

}  // namespace igusa::cli
