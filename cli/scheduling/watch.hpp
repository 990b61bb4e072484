#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace igusa::cli {

struct Progress {
  /// Adds a part of the whole run.
  void advance(double share) {
    if (shown) fraction.fetch_add(share, std::memory_order_relaxed);
  }

  /// Whether anyone is looking; if not, the threads need not contend for `fraction`.
  bool shown = false;
  /// Stays 0 if the size of the run is unknown.
  std::atomic<double> fraction = 0;
  std::atomic<std::uint64_t> results = 0;
};

/// "[=====>     ] 45%  1200 results  3 s".
std::string progress_line(double fraction, std::uint64_t results, std::chrono::seconds elapsed);

/// While it lives, does what a worker deep in a long call cannot: flushes finished results, notices
/// a closed pipe, and after a second shows progress, if standard error is a terminal.
class Watch {
 public:
  Watch(Progress& progress, bool input_is_typed, std::function<void()> flush);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

 private:
  void watch();

  Progress& progress_;
  std::function<void()> flush_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace igusa::cli
