// Runs library calls without the GIL, and answers Ctrl-C while they run.
#pragma once

#include <atomic>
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

/// Called once, at import.
void prepare_interrupts();

}  // namespace igusa::python
