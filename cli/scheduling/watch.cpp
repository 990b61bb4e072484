#include "cli/scheduling/watch.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "cli/output/console.hpp"

namespace igusa::cli {

std::string progress_line(double fraction, std::uint64_t results, std::chrono::seconds elapsed) {
  constexpr std::size_t width = 20;
  std::string bar(width, ' ');
  std::string text;
  if (fraction > 0) {
    const auto percent = static_cast<std::size_t>(std::min(fraction, 1.0) * 100);
    std::fill_n(bar.begin(), percent * width / 100, '=');
    text = std::to_string(percent) + "%  ";
  } else {
    bar.replace(static_cast<std::size_t>(elapsed.count()) % (width - 2), 3, "<=>");
  }
  if (results > 0) text += std::to_string(results) + (results == 1 ? " result  " : " results  ");
  return "[" + bar + "] " + text + std::to_string(elapsed.count()) + " s";
}

Watch::Watch(Progress& progress, bool input_is_typed, std::function<void()> flush)
    : progress_(progress), flush_(std::move(flush)) {
  progress_.shown = !input_is_typed && isatty(STDERR_FILENO) != 0;
  try {
    thread_ = std::thread([this] { watch(); });
  } catch (const std::system_error&) {
    progress_.shown = false;  // The run is right without it.
  }
}

Watch::~Watch() {
  std::unique_lock lock(mutex_);
  stopping_ = true;
  lock.unlock();
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
  console::show_status("");
}

void Watch::watch() {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, 100ms, [&] { return stopping_; })) {
    console::check_reader();
    flush_();
    const auto elapsed =
        std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
    if (progress_.shown && elapsed >= 1s) {
      console::show_status(progress_line(progress_.fraction, progress_.results, elapsed));
    }
  }
}

}  // namespace igusa::cli
