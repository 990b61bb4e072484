#include "shared/field/ntt.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "shared/field/prime_scalars.hpp"
#include "support/targets.hpp"
// clang-format off
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
// clang-format on

namespace igusa::test {
namespace {

using detail::gf::DoubleWord;
using detail::gf::NttPrime;
using Residues = std::vector<double>;

/// Runs a check on every target of this processor, with the largest and the smallest prime.
template <class Check>
void on_every_target(Check check) {
  test::on_each_target([&] {
    for (const std::uint64_t bound : {std::uint64_t{1} << 49U, std::uint64_t{1} << 48U}) {
      NttPrime prime(bound);
      prime.prepare(4096);
      check(prime);
    }
  });
}

std::uint64_t residue_of(double value, std::uint64_t m) {
  const auto modulus = static_cast<std::int64_t>(m);
  return static_cast<std::uint64_t>((static_cast<std::int64_t>(value) % modulus + modulus) %
                                    modulus);
}

std::uint64_t product_of(double a, double b, std::uint64_t m) {
  return static_cast<std::uint64_t>(DoubleWord{residue_of(a, m)} * residue_of(b, m) % m);
}

/// Whole numbers just inside +-ratio * m: all positive, alternating, or of random signs.
Residues extremes(std::size_t count, double ratio, std::uint64_t m, int pattern) {
  std::mt19937_64 generator(count + static_cast<std::size_t>(pattern));
  Residues values(count);
  for (std::size_t i = 0; i < count; ++i) {
    const bool negative = pattern == 1 ? i % 2 == 1 : pattern > 1 && generator() % 2 == 1;
    const double size = std::floor(ratio * static_cast<double>(m)) -
                        static_cast<double>(pattern > 1 ? generator() % (m >> 12U) : 0);
    values[i] = negative ? -size : size;
  }
  return values;
}

/// The largest absolute value, over m. Infinite unless all are whole numbers.
double reach(const Residues& values, std::size_t count, std::uint64_t m) {
  double largest = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (values[i] != std::floor(values[i])) return INFINITY;
    largest = std::max(largest, std::abs(values[i]));
  }
  return largest / static_cast<double>(m);
}

TEST(Ntt, ProductsAreExactAtTheEdgeOfTheirRange) {
  on_every_target([](const NttPrime& prime) {
    constexpr std::size_t count = 4096;
    const std::uint64_t m = prime.modulus();
    const Residues a = extremes(count, 1.4, m, 2);
    const Residues b = extremes(count, 1.4, m, 3);
    Residues out(count);
    for (const std::uint64_t copies : {1U, 2U}) {
      prime.multiply(out.data(), a.data(), b.data(), count, copies == 2);
      EXPECT_LT(reach(out, count, m), 0.9);
      for (std::size_t i = 0; i < count; ++i) {
        ASSERT_EQ(residue_of(out[i], m), copies * product_of(a[i], b[i], m) % m);
      }
    }
  });
}

TEST(Ntt, PiecesAreJoinedExactlyAtTheEdgeOfTheirRange) {
  on_every_target([](const NttPrime& prime) {
    constexpr std::size_t count = 128;
    const std::uint64_t m = prime.modulus();
    for (const std::size_t height : {1U, 2U, 9U, 41U}) {
      for (int pattern = 0; pattern < 3; ++pattern) {
        Residues pieces =
            extremes(height * count, (0x1p48 - 2) / static_cast<double>(m), m, pattern);
        for (double& piece : pieces) piece = std::abs(piece);
        Residues places = extremes(height, 0.5, m, pattern);
        places[0] = 1;
        Residues out(count);
        prime.from_pieces(out.data(), pieces.data(), count, places, count);
        EXPECT_LT(reach(out, count, m), 0.501);
        for (std::size_t i = 0; i < count; ++i) {
          std::uint64_t sum = 0;
          for (std::size_t r = 0; r < height; ++r) {
            sum += product_of(pieces[r * count + i], places[r], m);
          }
          ASSERT_EQ(residue_of(out[i], m), sum % m);
        }
      }
    }
  });
}

TEST(Ntt, WordsAreExactAtTheEdgeOfTheirRange) {
  on_every_target([](const NttPrime& prime) {
    constexpr std::size_t count = 4096;
    const std::uint64_t m = prime.modulus();
    const Residues a = extremes(count, 4, m, 2);
    const double scale = extremes(1, 0.5, m, 3)[0];
    std::vector<mp_limb_t> words(count);
    Residues turns(count, 1);
    prime.to_words(words.data(), turns.data(), a.data(), scale, count);
    for (std::size_t i = 0; i < count; ++i) {
      ASSERT_LT(words[i], 2 * m);
      ASSERT_EQ(words[i] % m, product_of(a[i], scale, m));
      ASSERT_NEAR(turns[i], 1 + static_cast<double>(words[i]) / static_cast<double>(m), 1e-12);
    }
  });
}

std::vector<mp_limb_t> square_by_flint(const Residues& a, std::size_t length, std::uint64_t m) {
  std::vector<mp_limb_t> input(length);
  for (std::size_t i = 0; i < length; ++i) input[i] = residue_of(a[i], m);
  std::vector<mp_limb_t> square(2 * length - 1);
  nmod_t modulus;
  nmod_init(&modulus, m);
  const auto n = static_cast<slong>(length);
  _nmod_poly_mul(square.data(), input.data(), n, input.data(), n, modulus);
  return square;
}

// The sizes meet every phase of the reductions, and the points every way of cutting short.
TEST(Ntt, SquaresOfExtremeCoefficientsMatchFlint) {
  on_every_target([](const NttPrime& prime) {
    const std::uint64_t m = prime.modulus();
    int pattern = 0;
    for (std::size_t size = NttPrime::granule; size <= 4096; size *= 2) {
      const std::size_t step = std::max(size / 16, NttPrime::granule);
      for (std::size_t points = size; points > size / 2; points -= step) {
        Residues a = extremes(points / 2, 0.5, m, pattern++ % 3);
        const std::vector<mp_limb_t> expected = square_by_flint(a, a.size(), m);
        a.resize(size);
        prime.forward(a.data(), (points / 2 + 15) / 16 * 16, size, points);
        EXPECT_LT(reach(a, points, m), 1.4);
        prime.multiply(a.data(), a.data(), a.data(), points, false);
        prime.inverse(a.data(), size, points);
        EXPECT_LT(reach(a, points, m), 3.6);
        for (std::size_t i = 0; i < expected.size(); ++i) {
          ASSERT_EQ(residue_of(a[i], m), expected[i] * size % m) << size << ", " << points;
        }
      }
    }
  });
}

TEST(Ntt, MiddleProductsOfExtremeCoefficientsAreExact) {
  on_every_target([](const NttPrime& prime) {
    const std::uint64_t m = prime.modulus();
    int pattern = 0;
    for (std::size_t size = NttPrime::granule; size <= 4096; size *= 2) {
      const std::size_t step = std::max(size / 16, NttPrime::granule);
      for (std::size_t points = size; points > size / 2; points -= step) {
        const Residues left = extremes(points, 0.5, m, pattern++ % 3);
        const Residues right = extremes(points / 2, 0.5, m, pattern % 3);
        Residues a = left;
        Residues b = right;
        a.resize(size);
        b.resize(size);
        prime.transposed_inverse(a.data(), points, size, points);
        EXPECT_LT(reach(a, points, m), 1.4);
        prime.forward(b.data(), (points / 2 + 15) / 16 * 16, size, points);
        prime.multiply(a.data(), a.data(), b.data(), points, false);
        prime.transposed_forward(a.data(), size, points);
        EXPECT_LE(reach(a, size, m), 3.6);
        for (const std::size_t i : {std::size_t{0}, points / 5, points / 2}) {
          std::uint64_t sum = 0;
          for (std::size_t j = 0; j < right.size(); ++j)
            sum += product_of(left[i + j], right[j], m);
          ASSERT_EQ(residue_of(a[i], m), sum % m * size % m) << size << ", " << points;
        }
      }
    }
  });
}

// Equal values add up without cancelling, which is the worst case for the inverse.
TEST(Ntt, InverseOfExtremeValuesIsUndoneByForward) {
  on_every_target([](const NttPrime& prime) {
    const std::uint64_t m = prime.modulus();
    for (const std::size_t size : {16U, 32U, 2048U, 4096U}) {
      for (int pattern = 0; pattern < 3; ++pattern) {
        const Residues values = extremes(size, 0.9, m, pattern);
        Residues a = values;
        prime.inverse(a.data(), size, size);
        EXPECT_LE(reach(a, size, m), 3.6);
        for (double& c : a) c = prime.balanced(residue_of(c, m));
        prime.forward(a.data(), size, size, size);
        for (std::size_t i = 0; i < size; ++i) {
          ASSERT_EQ(residue_of(a[i], m), residue_of(values[i], m) * size % m) << size;
        }
      }
    }
  });
}

}  // namespace
}  // namespace igusa::test
