#include "cli/run.hpp"

#include <utility>

#include "cli/answer.hpp"
#include "cli/arguments/help.hpp"
#include "cli/output/console.hpp"
#include "cli/scheduling/questions.hpp"
#include "cli/scheduling/resources.hpp"
#include "cli/scheduling/watch.hpp"

namespace igusa::cli {
namespace {

/// Prints transcripts, and keeps what the exit status and the progress bar need.
class Printer {
 public:
  Printer(const Request& request, Progress& progress) : progress_(progress) {
    if (request.format != report::Format::csv) return;
    report::append_csv_header(
        header_, request.topic,
        {.modulus = request.modular, .extended = request.extended, .view = request.view});
  }

  void print(const Failure& failure) {
    if (status_ == exit_success) status_ = failure.status;
    console::complain(failure.message);
  }

  void print(const Transcript& transcript) {
    transcript.replay(
        [&](std::string_view results, std::span<const std::size_t> ends) {
          print_header();
          console::write(results, ends);
        },
        [&](const Failure& failure) { print(failure); });
    progress_.results += transcript.count();
  }

  int finish() {
    if (status_ == exit_success && progress_.results == 0) {
      print_header();
      console::complain("nothing to answer: no polynomial in the input, or no prime in the range");
    }
    return status_;
  }

 private:
  /// The header waits for the first row, so that a run that only fails prints nothing.
  void print_header() { console::write(std::exchange(header_, {})); }

  Progress& progress_;
  std::string header_;
  int status_ = exit_success;
};

int answer_all(const Request& request) {
  Progress progress;
  Printer printer(request, progress);
  for (const Failure& failure : request.rejected) printer.print(failure);
  if (request.places.empty()) return printer.finish();

  Questions questions(request);
  Pipeline pipeline(request.jobs, [&](const Transcript& part) { printer.print(part); });
  {
    const Watch watch(progress, questions.typed(), [&] { pipeline.flush(); });
    pipeline.run([&]() -> std::optional<Batch> {
      const auto batch = std::make_shared<std::vector<Question>>(questions.next());
      if (batch->empty()) return std::nullopt;
      return Batch{batch->size(), [&, batch](std::size_t i, Sink& sink) {
                     const Question question = std::move((*batch)[i]);
                     answer(request, question, sink);
                     progress.advance(question.share);
                   }};
    });
  }
  return printer.finish();
}

}  // namespace

int run(const std::vector<std::string_view>& arguments) {
  console::handle_signals();
  handle_exhausted_memory();
  try {
    const Arguments given = split_arguments(arguments);
    if (given.has("--help")) {
      console::write(help(given.command));
    } else if (given.has("--version")) {
      console::write("igusa " + std::string(version()) + "\n");
    } else {
      return answer_all(make_request(given));
    }
    return exit_success;
  } catch (...) {
    const Failure failure = describe(std::current_exception());
    console::complain(failure.message);
    return failure.status;
  }
}

}  // namespace igusa::cli
