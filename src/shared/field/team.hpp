// Threads for tasks of microseconds, which waking a sleeping thread would outlast.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace igusa::detail::gf {

/// The calling thread, and helpers that stay awake for a while between its calls.
class Team {
 public:
  /// It has fewer threads if the system refuses some.
  explicit Team(unsigned threads);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  [[nodiscard]] std::size_t size() const { return helpers_.size() + 1; }

  /// Starts task(0), ..., task(count - 1) in that order, and returns when all have ended. It then
  /// throws what one of them threw, if any did.
  void run(std::size_t count, const std::function<void(std::size_t)>& task);

 private:
  void help();
  /// False if no task is left to start.
  bool run_one();

  const std::function<void(std::size_t)>* task_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> unstarted_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;
  std::atomic<unsigned> sleepers_ = 0;
  std::atomic<bool> dismissed_ = false;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::exception_ptr error_;
  std::vector<std::thread> helpers_;
};

}  // namespace igusa::detail::gf
