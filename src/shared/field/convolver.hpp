// Long products over F_q: computed over Z, modulo enough transform primes to determine them.
// Over an extension field each coefficient is spread over several slots (Kronecker's substitution).
#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "shared/field/coefficients.hpp"
#include "shared/field/ntt.hpp"

namespace igusa::detail::gf {

/// Rows of residues, one for each prime, aligned for SIMD. Its memory is reused.
class Spectrum {
 public:
  /// Forgets the contents. The last row gets `room` entries, so that each row in turn can be
  /// transformed in place, spilling into the rows after it.
  void reshape(std::size_t rows, std::size_t stride, std::size_t room);
  [[nodiscard]] double* row(std::size_t index) const { return data_.get() + index * stride_; }

 private:
  static constexpr std::align_val_t alignment{64};
  struct Release {
    void operator()(double* data) const { ::operator delete(data, alignment); }
  };

  std::unique_ptr<double, Release> data_;
  std::size_t capacity_ = 0;
  std::size_t stride_ = 0;
};

class Convolver {
 public:
  /// The transform primes run out for a p of more bits than this.
  static constexpr std::uint64_t max_prime_bits = 80'000;

  struct Shape {
    std::size_t size;
    std::size_t points;
    std::size_t primes;
  };
  using Product = std::pair<const Spectrum&, const Spectrum&>;

  explicit Convolver(const Coefficients& coefficients) : coefficients_(coefficients) {}

  /// For a sum of two products of at most `length` coefficients.
  Shape linear(std::size_t length);
  /// For the same sum mod x^N - 1, where N is a power of two, n <= N and 2n - 1 <= length.
  /// Spectra of the linear shape serve for this one too.
  [[nodiscard]] Shape cyclic(const Shape& linear, std::size_t n) const;

  void transform(Spectrum& out, const Shape& shape, const Word* a, std::size_t length);
  /// Coefficients first, ..., first + count - 1 of a sum of one or two products.
  void recover(Word* out, std::size_t first, std::size_t count, const Shape& shape,
               std::initializer_list<Product> products);

 private:
  /// With M the product of the primes m_i, an integer 0 <= z < M/2 is sum y_i M/m_i - k M, where
  /// y_i = z (M/m_i)^-1 mod m_i, and k is the whole number nearest to sum y_i/m_i.
  struct Remaindering {
    /// (size M/m_i)^-1 mod m_i.
    std::vector<double> scales;
    /// Each M/m_i and then -M, mod p.
    std::vector<Word> constants;
  };
  struct Channel {
    NttPrime prime;
    double modulus;
    double reciprocal;
    /// log2 of the product of the primes so far.
    double capacity;
    /// The place values of the pieces that a number mod p is cut into.
    std::vector<double> places;
  };

  void add_channel();
  const Remaindering& remaindering(const Shape& shape);

  const Coefficients& coefficients_;
  std::vector<Channel> channels_;
  std::map<std::pair<std::size_t, std::size_t>, Remaindering> remainderings_;
  Spectrum workspace_;
  std::vector<Word> weights_;
};

}  // namespace igusa::detail::gf
