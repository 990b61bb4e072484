// Number-theoretic transforms modulo one 49-bit prime, in SIMD lanes of doubles.
#pragma once

#include <gmp.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace igusa::detail::gf {

/// Residues are whole numbers of either sign, held in doubles. Every count of them is a multiple of
/// `granule`. Sizes are powers of two, and a transform may be cut short at its first `points`
/// values, which are also those of every larger transform of the same polynomial. The order of the
/// values within a granule depends on the processor. The caller's rounding mode does not matter.
class NttPrime {
 public:
  static constexpr std::size_t granule = 16;
  static constexpr std::size_t piece_bits = 48;
  static constexpr std::uint64_t max_size = std::uint64_t{1} << 32U;

  /// The largest prime m < bound with m = 1 mod max_size. Requires 2^48 <= bound <= 2^49.
  explicit NttPrime(std::uint64_t bound);

  /// Whether this processor has the fused multiply-add that the lanes need. If not, the same code
  /// runs one residue at a time.
  static bool is_vectorised();

  [[nodiscard]] std::uint64_t modulus() const noexcept { return modulus_; }
  /// The representative of least absolute value, for 0 <= residue < m.
  [[nodiscard]] double balanced(std::uint64_t residue) const noexcept {
    return static_cast<double>(residue) -
           (2 * residue > modulus_ ? static_cast<double>(modulus_) : 0);
  }

  /// Must come before transforms of this size. Everything else may run on several threads at once.
  void prepare(std::size_t size);

  /// out[i] = the number whose pieces are pieces[r * stride + i], each below 2^piece_bits, and of
  /// absolute value about m/2 at most. `places` are the balanced powers of 2^piece_bits, from 1.
  void from_pieces(double* out, const double* pieces, std::size_t stride,
                   std::span<const double> places, std::size_t count) const;
  /// From `length` coefficients, as from_pieces leaves them, to `points` values. It needs room for
  /// `size`, and spoils the rest.
  void forward(double* a, std::size_t length, std::size_t size, std::size_t points) const;
  /// From `points` values, as `multiply` leaves them, to `size` times the coefficients of the
  /// polynomial of degree below `points`. It needs room for `size`.
  void inverse(double* a, std::size_t size, std::size_t points) const;
  /// The transposes of `inverse` and `forward`, which take their places to give a middle product.
  /// With the first applied to a, and `forward` to b, the product of the values comes back as
  /// `size` times the sums over j of a[i + j] b[j], for i + deg b < points.
  void transposed_inverse(double* a, std::size_t length, std::size_t size,
                          std::size_t points) const;
  void transposed_forward(double* a, std::size_t size, std::size_t points) const;
  /// out = a * b, or out += a * b, value by value.
  void multiply(double* out, const double* a, const double* b, std::size_t count, bool add) const;
  /// out[i] = scale * a[i] mod m, in (0, 2m), and turns[i] grows by out[i]/m. Requires a balanced
  /// scale, and entries below 4m.
  void to_words(mp_limb_t* out, double* turns, const double* a, double scale,
                std::size_t count) const;

 private:
  [[nodiscard]] double m() const noexcept { return static_cast<double>(modulus_); }

  std::uint64_t modulus_;
  /// Of order max_size.
  std::uint64_t root_ = 0;
  /// Powers of the root in bit-reversed order, and their inverses.
  std::array<std::vector<double>, 2> twiddles_;
};

}  // namespace igusa::detail::gf
