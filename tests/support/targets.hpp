#pragma once

#include <gtest/gtest.h>

#include "shared/arith/dispatch.hpp"

namespace igusa::test {

/// Runs a check once on each SIMD target of this processor. The widest, which is last, stays in
/// use.
template <class Check>
void on_each_target(Check check) {
  for (const detail::VectorTarget target : detail::supported_targets()) {
    SCOPED_TRACE("SIMD target " + std::to_string(static_cast<int>(target)));
    detail::use_target(target);
    check();
  }
}

}  // namespace igusa::test
