#include "igusa/numbers.hpp"

#include "shared/arith/thread_caches.hpp"
#include "shared/text/integers.hpp"

namespace igusa {

Integer parse_integer(std::string_view text, const Limits& limits) {
  detail::free_caches_at_thread_exit();
  return detail::parse_int(text, limits).to_integer();
}

}  // namespace igusa
