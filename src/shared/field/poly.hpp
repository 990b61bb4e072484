// Dense polynomials over F_q, as values.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "igusa/options.hpp"
#include "shared/field/coefficients.hpp"
#include "shared/field/convolver.hpp"

namespace igusa::detail::gf {

/// The lengths from which the asymptotically fast methods take over.
struct Crossovers {
  /// Of a modulus, for squaring by transforms. At least 2.
  std::size_t squaring;
  /// Of the shorter factor, for multiplying by transforms.
  std::size_t product;
  /// Of the divisor and the quotient, for Newton's division. At least 2.
  std::size_t division;
  /// For the half-gcd.
  std::size_t gcd;

  static Crossovers measured(const FiniteField& field);
};

/// F_q[x]. It caches tables and workspace, so it belongs to one thread. The field and the options
/// must outlive it, and it must outlive its polynomials.
struct PolyRing {
  PolyRing(const FiniteField& coefficient_field, const Options& call_options);

  const FiniteField& field;
  const Options& options;
  std::unique_ptr<Coefficients> coefficients;
  Convolver convolver;
  Crossovers crossovers;
  std::vector<Word> one;
  /// Room for the inverse that a long division needs.
  std::vector<Word> inverse;
};

class Poly {
 public:
  /// Zero. With a length, it is room for coefficients: write them, and then call trim().
  explicit Poly(PolyRing& ring, std::size_t length = 0)
      : ring_(&ring), length_(length), words_(length * ring.coefficients->width()) {}
  /// The element with this code, times x^exponent.
  static Poly monomial(PolyRing& ring, std::size_t exponent, const Int& code = 1);

  [[nodiscard]] PolyRing& ring() const noexcept { return *ring_; }
  [[nodiscard]] const Coefficients& coefficients() const noexcept { return *ring_->coefficients; }

  [[nodiscard]] bool is_zero() const noexcept { return length_ == 0; }
  [[nodiscard]] std::size_t length() const noexcept { return length_; }
  /// 0 for the zero polynomial.
  [[nodiscard]] std::size_t degree() const noexcept { return is_zero() ? 0 : length_ - 1; }
  [[nodiscard]] Word* at(std::size_t i) { return words_.data() + i * coefficients().width(); }
  [[nodiscard]] const Word* at(std::size_t i) const {
    return words_.data() + i * coefficients().width();
  }
  [[nodiscard]] bool has_term(std::size_t i) const;
  /// Zero past the end.
  [[nodiscard]] Int code(std::size_t i) const {
    return i < length_ ? coefficients().code(at(i)) : Int();
  }
  [[nodiscard]] bool is_monic() const;
  /// The nonzero coefficients, as codes.
  [[nodiscard]] Terms<Int> terms() const;

  /// Cuts, or pads with zeros.
  void resize(std::size_t length);
  /// Drops leading zeros.
  void trim();
  /// Coefficients first, ..., first + count - 1, as a polynomial.
  [[nodiscard]] Poly slice(std::size_t first, std::size_t count = SIZE_MAX) const;
  /// Adds x^shift * other.
  void add_shifted(const Poly& other, std::size_t shift);

  Poly& operator+=(const Poly& other);
  Poly& operator-=(const Poly& other);
  friend Poly operator+(Poly a, const Poly& b) { return std::move(a += b); }
  friend Poly operator-(Poly a, const Poly& b) { return std::move(a -= b); }
  friend Poly operator-(const Poly& a) { return Poly(a.ring()) - a; }
  friend bool operator==(const Poly& a, const Poly& b) { return a.words_ == b.words_; }

 private:
  PolyRing* ring_;
  std::size_t length_;
  std::vector<Word> words_;
};

Poly operator*(const Poly& a, const Poly& b);

/// Leaves the remainder in a, and gives the quotient on request. Here and below, requires b != 0.
void reduce(Poly& a, const Poly& b, Poly* quotient = nullptr);
Poly operator/(Poly a, const Poly& b);
Poly operator%(Poly a, const Poly& b);
/// The quotient of x^(deg b + length - 1) by b, which has `length` >= 1 coefficients.
Poly reciprocal(const Poly& b, std::size_t length);
Poly monic(Poly b);

Poly derivative(const Poly& f);

}  // namespace igusa::detail::gf
