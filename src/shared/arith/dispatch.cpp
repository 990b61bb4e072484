#include "shared/arith/dispatch.hpp"

#include <atomic>

namespace igusa::detail {
namespace {

std::atomic<VectorTarget>& chosen_target() {
  static std::atomic<VectorTarget> target = supported_targets().back();
  return target;
}

}  // namespace

std::vector<VectorTarget> supported_targets() {
  std::vector<VectorTarget> targets{VectorTarget::baseline};
#if defined(__x86_64__)
  // The features that Highway compiles each target with. F16C comes with every AVX2 processor.
#define IGUSA_HAS(feature) (__builtin_cpu_supports(feature) != 0)
  __builtin_cpu_init();
  if (!(IGUSA_HAS("sse4.2") && IGUSA_HAS("pclmul") && IGUSA_HAS("aes"))) return targets;
  targets.push_back(VectorTarget::sse4);
  if (!(IGUSA_HAS("avx2") && IGUSA_HAS("fma") && IGUSA_HAS("bmi") && IGUSA_HAS("bmi2"))) {
    return targets;
  }
  targets.push_back(VectorTarget::avx2);
  if (IGUSA_HAS("avx512f") && IGUSA_HAS("avx512vl") && IGUSA_HAS("avx512dq") &&
      IGUSA_HAS("avx512bw")) {
    targets.push_back(VectorTarget::avx512);
  }
#undef IGUSA_HAS
#endif
  return targets;
}

VectorTarget current_target() noexcept {
  return chosen_target().load(std::memory_order_relaxed);
}

void use_target(VectorTarget target) noexcept {
  chosen_target().store(target, std::memory_order_relaxed);
}

}  // namespace igusa::detail
