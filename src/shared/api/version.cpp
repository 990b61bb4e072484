#include "igusa/version.hpp"

namespace igusa {

std::string_view version() noexcept {
  return IGUSA_VERSION;
}

}  // namespace igusa
