// Long products over F_q: computed over Z, modulo enough transform primes to determine them.
// Over an extension field each coefficient is spread over several slots (Kronecker's substitution).
#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "shared/field/coefficients.hpp"
#include "shared/field/ntt.hpp"
#include "shared/field/team.hpp"

namespace igusa::detail::gf {

/// The transforms of one product: their size, the values kept, and the number of primes.
struct TransformShape {
  std::size_t size;
  std::size_t points;
  std::size_t primes;

  bool operator==(const TransformShape&) const = default;
};

/// Rows of residues, one for each prime, aligned for SIMD. Its memory is reused.
class Spectrum {
  friend class Convolver;

  static constexpr std::align_val_t alignment{64};
  struct Release {
    void operator()(double* data) const { ::operator delete(data, alignment); }
  };

  /// Forgets the contents.
  void reshape(const TransformShape& shape);
  [[nodiscard]] double* row(std::size_t index) const {
    // Rows a power of two apart would compete for the same lines of the cache.
    return data_.get() + index * (shape_.size + NttPrime::granule);
  }

  std::unique_ptr<double, Release> data_;
  std::size_t capacity_ = 0;
  TransformShape shape_{};
  /// The number of coefficients in each row, until the rows are transformed.
  std::optional<std::size_t> untransformed_;
  bool is_transposed_ = false;
};

/// Long products use Options::threads.
class Convolver {
 public:
  /// The transform primes run out for a p of more bits than this.
  static constexpr std::uint64_t max_prime_bits = 80'000;

  using Shape = TransformShape;
  using Products = std::initializer_list<std::pair<Spectrum&, Spectrum&>>;

  explicit Convolver(const Coefficients& coefficients) : coefficients_(coefficients) {}

  /// For a sum of two products of at most `length` coefficients.
  Shape linear(std::size_t length);
  /// For the same sum mod x^N - 1, where N is a power of two, n <= N and 2n - 1 <= length.
  /// Spectra of the linear shape serve for this one too.
  [[nodiscard]] Shape cyclic(const Shape& linear, std::size_t n) const;

  /// It only converts. The first product to use `out` transforms each row, and finds it in the
  /// cache.
  void transform(Spectrum& out, const Shape& shape, const Word* a, std::size_t length);
  /// Coefficients first, ..., first + count - 1 of a sum of one or two products.
  void recover(Word* out, std::size_t first, std::size_t count, const Shape& shape,
               Products products);

  /// Over a prime field, as `transform`, for middle products: as the first factor of a product
  /// with b, it makes coefficient i the sum over j of a[i + j] b[j]. That requires i + deg b below
  /// the length that the shape was made for.
  void transform_transposed(Spectrum& out, const Shape& shape, const Word* a, std::size_t length);
  /// Over a prime field, the first `count` coefficients of even^2 - x odd^2.
  void recover_norm(Word* out, std::size_t count, const Shape& shape, Spectrum& even,
                    Spectrum& odd);

 private:
  /// With M the product of the primes m_i, an integer |z| < M/2 is sum y_i M/m_i - k M, where
  /// y_i = z (M/m_i)^-1 mod m_i, and k is the whole number nearest to sum y_i/m_i.
  struct Remaindering {
    /// (size M/m_i)^-1 mod m_i.
    std::vector<double> scales;
    /// Each M/m_i and then -M, mod p.
    std::vector<Word> constants;
  };
  struct Channel {
    NttPrime prime;
    /// log2 of the product of the primes so far.
    double capacity;
    /// The place values of the pieces that a number mod p is cut into.
    std::vector<double> places;
  };

  void add_channel();
  const Remaindering& remaindering(const Shape& shape);
  /// The threads for a product of this shape, or null for the caller alone.
  Team* team_for(const Shape& shape);
  /// Cuts [0, count) into runs of whole blocks, one for each thread.
  template <class Task>
  void in_runs(Team* team, std::size_t count, Task task);
  void convert(const Spectrum& out, const Word* a, std::size_t length, std::size_t begin,
               std::size_t end) const;
  /// Leaves the sum of the products in the workspace, modulo each prime. The first of them has
  /// `weight` as a third factor, if there is one.
  void convolve(const Shape& shape, Products products, Spectrum* weight = nullptr);
  /// From the workspace to coefficients.
  void assemble(Word* out, std::size_t first, std::size_t count, const Shape& shape);

  const Coefficients& coefficients_;
  std::vector<Channel> channels_;
  std::map<std::pair<std::size_t, std::size_t>, Remaindering> remainderings_;
  Spectrum workspace_;
  /// Of the integer polynomial -x.
  Spectrum minus_x_;
  std::unique_ptr<Team> team_;
};

}  // namespace igusa::detail::gf
