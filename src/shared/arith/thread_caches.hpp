#pragma once

namespace igusa::detail {

/// FLINT keeps caches for each thread and never frees them by itself. After this call, the current
/// thread frees them when it ends. Repeating it costs almost nothing.
void free_caches_at_thread_exit() noexcept;

}  // namespace igusa::detail
