#include "shared/arith/int.hpp"

#include <gtest/gtest.h>

namespace igusa::detail {
namespace {

TEST(Int, ComparesWithWordsAsWithIntegers) {
  for (const std::uint64_t word : {0UL, 1UL, (1UL << 62U) - 1, 1UL << 62U, UINT64_MAX}) {
    for (const Int& n : {Int(word) - 1, Int(word), Int(word) + 1, pow(2, 70), -pow(2, 70)}) {
      EXPECT_EQ(n <=> word, n <=> Int(word));
      if (n.sign() >= 0) {
        EXPECT_EQ(n.capped(word), std::min(n, Int(word)).word());
      }
    }
  }
}

}  // namespace
}  // namespace igusa::detail
