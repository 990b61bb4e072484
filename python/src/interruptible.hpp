// Runs library calls without the GIL, and answers Ctrl-C while they run.
#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

namespace igusa::python {

using CancelFlag = std::atomic<bool>;

/// On the main thread, which alone receives signals, the work goes to a helper thread. If a signal
/// handler raises, the flag is set and the exception propagates at once, even from the middle of
/// one long FLINT call; the helper stops by itself at the library's next step. So `work` must own
/// all that it uses, and no Python object. Other threads do the work themselves.
void run_interruptibly(std::function<void(const CancelFlag&)> work);

template <class Work>
auto interruptible(Work work) {
  using Result = std::invoke_result_t<Work&, const CancelFlag&>;
  const auto result = std::make_shared<std::optional<Result>>();
  run_interruptibly([result, work = std::move(work)](const CancelFlag& cancel) mutable {
    result->emplace(work(cancel));
  });
  return std::move(**result);
}

/// Calls a function that may wait for the GIL. At exit, Python before 3.14 ends a daemon thread
/// that does so by unwinding its stack, which would abort the process; here the thread sleeps
/// instead.
template <class Call>
auto outliving_python(Call call) {
  try {
    return call();
  } catch (const std::exception&) {
    throw;
  } catch (...) {
    while (true) pause();
  }
}

class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    outliving_python([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Called once, at import.
void prepare_interrupts();

}  // namespace igusa::python
