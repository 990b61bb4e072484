#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "univariate/rings/local_ring.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {

/// Z_p. The field and the limits must outlive it.
class Padic {
 public:
  using Element = Int;

  Padic(const FiniteField& field, const Limits& limits)
      : field_(&field), limits_(&limits), log_p_(log2(field.p())), binary_(field.p() == 2) {}

  [[nodiscard]] const FiniteField& field() const { return *field_; }
  [[nodiscard]] const Int& p() const { return field_->p(); }
  [[nodiscard]] const Limits& limits() const { return *limits_; }

  static Int from_integer(const Int& n) { return n; }
  static Int lift(const Int& code) { return code; }
  [[nodiscard]] Int code(const Int& a, std::uint64_t digits) const {
    return digits == 1 ? a % p() : a % power(digits).value;
  }

  [[nodiscard]] Power power(std::uint64_t exponent) const;
  [[nodiscard]] double bits(std::uint64_t digits) const {
    return static_cast<double>(digits) * log_p_;
  }
  [[nodiscard]] std::uint64_t valuation(const Int& a, std::uint64_t cap) const {
    return detail::valuation(a, p(), cap);
  }

  /// A short negative number is left as it is, since its least residue would be long.
  void reduce(Int& a, const Power& modulus) const;
  void add_product(Int& sum, const Int& a, const Int& b, const Power& modulus) const {
    sum.add_product(a, b);
    if (is_overgrown(sum.rough_bits(), modulus)) reduce(sum, modulus);
  }
  /// Products by a single digit grow slowly, so with some slack most of them need no division.
  static bool is_overgrown(std::uint64_t bits, const Power& modulus) {
    return 2 * bits > 3 * modulus.value.rough_bits() + 16;
  }
  void multiply_by(Int& a, const Power& power) const;
  void divide_by(Int& a, const Power& power) const;

  static std::vector<Factor<Int>> refine(std::vector<Factor<Int>> factors, const Options& options) {
    return refine_over_integers(std::move(factors), options);
  }

  /// g mod ((x - r)^n, p^n) for each r, which agrees with g mod p^n on the ball r + p Z_p.
  /// A remainder tree makes the time nearly linear in deg g + n * residues.size().
  [[nodiscard]] std::vector<Terms<Int>> local_remainders(const Terms<Int>& g,
                                                         std::span<const Int> residues,
                                                         std::uint64_t n) const;

 private:
  const FiniteField* field_;
  const Limits* limits_;
  double log_p_;
  bool binary_;
};

static_assert(LocalRing<Padic>);

}  // namespace igusa::detail
