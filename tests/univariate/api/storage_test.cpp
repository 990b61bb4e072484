#include <gtest/gtest.h>

#include "support/clustered.hpp"

namespace igusa::test {
namespace {

// Written by the first release. It must open for ever.
constexpr std::string_view version_1 =
    "igusa-zeta 1 unramified 9 3 1 0 1 8 ball 0 0 0 1 2 0 1 roots 0 0 1 1 0 2 1 ball 1 2 1 1 1 0 1 "
    "chain 2 4 3 1 0 2 1 ball 3 6 5 1 1 0 1 chain 4 8 7 1 0 2 2 ball 6 c b 1 2 0 1 roots 6 c d 2 0 "
    "1 1 end";

TEST(Storage, OpensVersion1) {
  const Ring ring = Ring::unramified(9, {1, 0, 1});
  EXPECT_EQ(Zeta::load(version_1), zeta(Polynomial::parse("(x^2 + 3^12)*(x - 1)^2"), ring));
}

TEST(Storage, RoundTrips) {
  for (const Sample& sample : samples(1, 60, mixed_primes(), 8)) {
    TRACE_SAMPLE(sample);
    for (const Method method : {Method::automatic, Method::ideals}) {
      const Zeta z = zeta(sample.f(), sample.p, {method});
      const Zeta loaded = Zeta::load(z.save());
      EXPECT_EQ(loaded.function(), z.function());
      EXPECT_EQ(loaded.count(17), z.count(17));
    }
  }
  const Zeta zero = zeta(Polynomial::parse("0"), Ring::power_series(4));
  EXPECT_EQ(Zeta::load(zero.save()), zero);
}

TEST(Storage, RefusesDamageAndLaterVersions) {
  for (std::size_t length = 0; length < version_1.size(); ++length) {
    EXPECT_THROW(Zeta::load(version_1.substr(0, length)), InputError) << length;
  }
  EXPECT_THROW(Zeta::load("igusa-zeta 2 padic 3 0 0 end"), InputError);
  EXPECT_THROW(Zeta::load("igusa-zeta 1 padic 3 0 1 roots 0 0 1 1 0 0 1 end"), InputError);
}

}  // namespace
}  // namespace igusa::test
