// Picks one of a Highway kernel's compiled targets at run time. Include it before Highway.
//
// Highway's own dispatch needs its shared library, and loading version 1.0 spends 7 ms calibrating
// a timer: more than the whole of a small query.
#pragma once

// Vectors are kept in structs, which those of SVE and RISC-V cannot be. NEON serves SVE machines.
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)

#include <cstddef>
#include <type_traits>
#include <vector>

namespace igusa::detail {

enum class VectorTarget { baseline, sse4, avx2, avx512 };

/// Those that this processor runs, the widest last.
std::vector<VectorTarget> supported_targets();

/// The widest, unless a test has chosen another of supported_targets().
VectorTarget current_target() noexcept;
void use_target(VectorTarget target) noexcept;

/// A version is null where the compiler made none.
template <class Function>
Function* for_current_target(Function* baseline, std::type_identity_t<Function*> sse4,
                             std::type_identity_t<Function*> avx2,
                             std::type_identity_t<Function*> avx512) {
  Function* const versions[] = {baseline, sse4, avx2, avx512};
  auto index = static_cast<std::size_t>(current_target());
  while (versions[index] == nullptr) --index;
  return versions[index];
}

}  // namespace igusa::detail

#define IGUSA_DISPATCH(name)                                                                   \
  for_current_target(&HWY_STATIC_DISPATCH(name), HWY_CHOOSE_SSE4(name), HWY_CHOOSE_AVX2(name), \
                     HWY_CHOOSE_AVX3(name))
