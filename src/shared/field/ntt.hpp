// Number-theoretic transforms modulo one 49-bit prime, in SIMD lanes of doubles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace igusa::detail::gf {

/// Residues are whole numbers of either sign, held in doubles. Every count of them is a multiple of
/// `granule`. Sizes are powers of two, and a transform may be cut short at its first `points`
/// values, which are also those of every larger transform of the same polynomial.
class NttPrime {
 public:
  static constexpr std::size_t granule = 16;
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

  /// From `size` coefficients, as `combine` leaves them, to `points` values. The rest is spoiled.
  void forward(double* a, std::size_t size, std::size_t points);
  /// From `points` values, as `multiply` leaves them, to `size` times the coefficients of the
  /// polynomial of degree below `points`. It needs room for `size`.
  void inverse(double* a, std::size_t size, std::size_t points);
  /// out = a * b, or out += a * b, value by value.
  void multiply(double* out, const double* a, const double* b, std::size_t count, bool add) const;
  /// out[i] = the sum of weights[r] * rows[r * stride + i], of absolute value about m/2 at most.
  /// Requires balanced weights, and entries below 4m. `out` may be one of the rows.
  void combine(double* out, const double* rows, std::size_t stride, std::span<const double> weights,
               std::size_t count) const;

 private:
  void extend_twiddles(std::size_t size);

  std::uint64_t modulus_;
  /// Of order max_size.
  std::uint64_t root_ = 0;
  /// Powers of the root in bit-reversed order, and their inverses.
  std::array<std::vector<double>, 2> twiddles_;
};

}  // namespace igusa::detail::gf
