#include "igusa/numbers.hpp"

#include "text/integers.hpp"

namespace igusa {

Integer parse_integer(std::string_view text, const Limits& limits) {
  return detail::parse_int(text, limits).to_integer();
}

}  // namespace igusa
