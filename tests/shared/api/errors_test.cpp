#include "igusa/errors.hpp"

#include <gtest/gtest.h>

#include "shared/arith/guard.hpp"

namespace igusa {
namespace {

LimitError refusal_of_degree(double degree) {
  try {
    detail::require_degree(degree, {.degree = 4}, "f");
  } catch (const LimitError& error) {
    return error;
  }
  return LimitError("no refusal");
}

TEST(Errors, CarryTheLimitThatCanBeRaised) {
  EXPECT_EQ(refusal_of_degree(5).limit(), Setting::degree);
  EXPECT_EQ(refusal_of_degree(1e30).limit(), std::nullopt);
}

TEST(Errors, LeaveTheSpellingToTheFrontEnd) {
  const LimitError error = refusal_of_degree(5);
  EXPECT_TRUE(std::string_view(error.what()).ends_with("raise the limit with Limits::degree"));
  const auto slider = [](Setting) -> std::string_view { return "the slider"; };
  EXPECT_TRUE(error.message(slider).ends_with("raise the limit with the slider"));
  EXPECT_EQ(error.message(name_of), error.what());
}

}  // namespace
}  // namespace igusa
