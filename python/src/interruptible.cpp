#include "interruptible.hpp"

#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <thread>

namespace igusa::python {
namespace {

namespace nb = nanobind;
using namespace std::chrono_literals;

/// Whose turn it is, between a caller and its helper thread.
class Baton {
 public:
  enum class Holder { caller, helper };

  void pass_to(Holder holder) {
    {
      const std::lock_guard lock(mutex_);
      holder_ = holder;
    }
    changed_.notify_all();
  }

  /// Polls briefly before it sleeps: waking a thread takes longer than a small call does.
  bool wait_for(Holder holder, std::chrono::milliseconds patience) {
    const auto end_of_polling = std::chrono::steady_clock::now() + 100us;
    do {
      if (holder_ == holder) return true;
      std::this_thread::yield();
    } while (std::chrono::steady_clock::now() < end_of_polling);
    std::unique_lock lock(mutex_);
    return changed_.wait_for(lock, patience, [&] { return holder_ == holder; });
  }

 private:
  std::atomic<Holder> holder_ = Holder::caller;
  std::mutex mutex_;
  std::condition_variable changed_;
};

struct Helper {
  Baton baton;
  std::function<void(const CancelFlag&)> work;
  std::exception_ptr error;
  /// Once it is set, the helper ends with its present work.
  CancelFlag cancel = false;
};

void* serve(void* owner) {
  const std::unique_ptr<std::shared_ptr<Helper>> kept(static_cast<std::shared_ptr<Helper>*>(owner));
  Helper& helper = **kept;
  while (!helper.cancel) {
    if (!helper.baton.wait_for(Baton::Holder::helper, 10s)) continue;
    try {
      std::exchange(helper.work, nullptr)(helper.cancel);
    } catch (...) {
      helper.error = std::current_exception();
    }
    helper.baton.pass_to(Baton::Holder::caller);
  }
  return nullptr;
}

/// Null if the system has no thread to spare.
std::shared_ptr<Helper> start_helper() {
  auto helper = std::make_shared<Helper>();
  auto owner = std::make_unique<std::shared_ptr<Helper>>(helper);
  // Not std::thread, whose stack is too small for GMP's temporaries on some systems.
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{16} << 20U);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  // Sage's signal handlers expect to run on the main thread.
  sigset_t blocked;
  sigset_t before;
  sigemptyset(&blocked);
  for (const int signal : {SIGINT, SIGALRM, SIGHUP, SIGTERM}) sigaddset(&blocked, signal);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  pthread_t thread{};
  const int status = pthread_create(&thread, &attributes, serve, owner.get());
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  pthread_attr_destroy(&attributes);
  if (status != 0) return nullptr;
  static_cast<void>(owner.release());
  return helper;
}

std::atomic<unsigned long> main_thread = 0;
/// Only the main thread touches it.
std::shared_ptr<Helper> idle_helper;

void after_fork() {
  main_thread = PyThread_get_thread_ident();
  // The helper's thread is gone, but its own reference remains, so its locks are not destroyed.
  idle_helper = nullptr;
}

}  // namespace

void prepare_interrupts() {
  main_thread = nb::cast<unsigned long>(
      nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  pthread_atfork(nullptr, nullptr, after_fork);
}

void run_interruptibly(std::function<void(const CancelFlag&)> work) {
  std::shared_ptr<Helper> helper;
  if (PyThread_get_thread_ident() == main_thread) {
    // Taken, not borrowed: a signal handler may call the library too.
    helper = idle_helper ? std::exchange(idle_helper, nullptr) : start_helper();
  }
  if (!helper) {
    const WithoutGil released;
    work(CancelFlag(false));
    return;
  }

  helper->work = std::move(work);
  helper->baton.pass_to(Baton::Holder::helper);
  const auto finished = [&] {
    const WithoutGil released;
    return helper->baton.wait_for(Baton::Holder::caller, 20ms);
  };
  while (!finished()) {
    if (PyErr_CheckSignals() != 0) {
      helper->cancel = true;
      throw nb::python_error();
    }
  }
  const std::exception_ptr error = std::exchange(helper->error, nullptr);
  if (const auto spare = std::exchange(idle_helper, helper)) spare->cancel = true;
  if (error) std::rethrow_exception(error);
}

}  // namespace igusa::python
