// From the images of monic polynomials modulo word-size primes back to the polynomials over Q.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "shared/arith/int.hpp"
#include "shared/arith/int_poly.hpp"
#include "univariate/squarefree/yun.hpp"

namespace igusa::detail {

/// Primes for modular images are taken upwards from here, clear of those that people like to use.
constexpr std::uint64_t image_prime_floor = 0x3A5F'19C7'6B2D'0000;

class RationalLift {
 public:
  using Parts = std::vector<SquarefreePart<IntPoly>>;

  /// Takes in images with coefficients in [0, prime). `defect` is the degree of the gcd behind
  /// them, which is too large exactly at the unlucky primes; those are dropped.
  /// Returns whether it is time to try reconstruct(): each time the primes have grown by half.
  bool add(Parts images, std::uint64_t prime, std::size_t defect);

  [[nodiscard]] std::size_t primes() const { return primes_; }
  [[nodiscard]] const Parts& images() const { return images_; }

  /// A likely value of part i, with denominators cleared; the caller must check it. It has the same
  /// images as the part, up to units.
  [[nodiscard]] std::optional<IntPoly> reconstruct(std::size_t i) const;

 private:
  Parts images_;
  Int modulus_ = 1;
  std::size_t defect_ = SIZE_MAX;
  std::size_t primes_ = 0;
  std::size_t next_try_ = 1;
};

}  // namespace igusa::detail
