#include "shared/arith/dispatch.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

namespace igusa::detail {
namespace {

TEST(Dispatch, SeesTheProcessorAsHighwayDoes) {
  const auto expect_same = [](VectorTarget ours, std::int64_t theirs) {
    EXPECT_EQ(std::ranges::count(supported_targets(), ours) == 1,
              (hwy::SupportedTargets() & theirs) != 0);
  };
  expect_same(VectorTarget::sse4, HWY_SSE4);
  expect_same(VectorTarget::avx2, HWY_AVX2);
  expect_same(VectorTarget::avx512, HWY_AVX3);
  EXPECT_EQ(current_target(), supported_targets().back());
}

}  // namespace
}  // namespace igusa::detail
