// Arithmetic mod m in doubles is exact only when they round to nearest, and a caller may have
// chosen another mode.
#pragma once

#include <cfenv>
#include <optional>

namespace igusa::detail {

/// By trying it: fegetround() does not see a mode that was set for the vector unit alone.
inline bool rounds_to_nearest() {
  const volatile double tiny = 0x1p-70;
  const volatile double above = 1 + tiny;
  const volatile double below = 1 - tiny;
  return above == below;
}

/// Doubles round to nearest on this thread while it lives.
class NearestRounding {
 public:
  NearestRounding() {
    if (rounds_to_nearest()) return;
    std::fegetenv(&before_.emplace());
    std::fesetround(FE_TONEAREST);
  }
  NearestRounding(const NearestRounding&) = delete;
  NearestRounding& operator=(const NearestRounding&) = delete;
  ~NearestRounding() {
    if (before_) std::fesetenv(&*before_);
  }

 private:
  std::optional<std::fenv_t> before_;
};

}  // namespace igusa::detail
