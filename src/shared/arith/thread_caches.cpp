#include "shared/arith/thread_caches.hpp"

#include <flint/flint.h>

namespace igusa::detail {

void free_caches_at_thread_exit() noexcept {
  struct Guard {
    // Integers that outlive the thread stay valid: FLINT counts them into their blocks' release.
    ~Guard() { flint_cleanup(); }
  };
  thread_local const Guard guard;
}

}  // namespace igusa::detail
