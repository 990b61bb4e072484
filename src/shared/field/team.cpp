#include "shared/field/team.hpp"

#include <utility>

#include "shared/tuning.hpp"

namespace igusa::detail::gf {

Team::Team(unsigned threads) {
  try {
    while (size() < threads) helpers_.emplace_back([this] { help(); });
  } catch (const std::exception&) {
    // Those that did start share the work.
  }
}

Team::~Team() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  wake_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void Team::run(std::size_t count, const std::function<void(std::size_t)>& task) {
  task_ = &task;
  count_ = count;
  unfinished_ = count;
  unstarted_ = count;
  if (sleepers_ > 0) {
    const std::lock_guard lock(mutex_);
    wake_.notify_all();
  }
  while (unfinished_ > 0) {
    if (!run_one()) std::this_thread::yield();
  }
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

bool Team::run_one() {
  std::size_t left = unstarted_;
  do {
    if (left == 0) return false;
  } while (!unstarted_.compare_exchange_weak(left, left - 1));
  // run() cannot return before this task ends, so the task and the count are now safe to read.
  try {
    (*task_)(count_ - left);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
  }
  --unfinished_;
  return true;
}

void Team::help() {
  for (int idle = 0; !dismissed_;) {
    if (run_one()) {
      idle = 0;
    } else if (++idle < tuning::yields_before_sleep) {
      std::this_thread::yield();
    } else {
      std::unique_lock lock(mutex_);
      ++sleepers_;
      wake_.wait(lock, [this] { return unstarted_ > 0 || dismissed_; });
      --sleepers_;
      idle = 0;
    }
  }
}

}  // namespace igusa::detail::gf
