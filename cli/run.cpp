#include "cli/run.hpp"

#include <cstdlib>

#include "cli/answer.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/questions.hpp"
#include "cli/watch.hpp"

namespace igusa::cli {
namespace {

void* checked_block(void* block) {
  if (block == nullptr) console::abandon(exit_limit, out_of_memory);
  return block;
}

/// GMP aborts when memory runs out, and may not be unwound through; end with a true status instead.
void take_over_gmp_allocation() {
  mp_set_memory_functions([](std::size_t size) { return checked_block(std::malloc(size)); },
                          [](void* old, std::size_t, std::size_t size) {
                            return checked_block(std::realloc(old, size));
                          },
                          [](void* block, std::size_t) { std::free(block); });
}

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
  take_over_gmp_allocation();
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
