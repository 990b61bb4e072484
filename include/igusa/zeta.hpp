#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

namespace detail {
struct ZetaData;
}  // namespace detail

struct Monomial {
  std::uint64_t exponent = 0;
  Integer coefficient;

  bool operator==(const Monomial&) const = default;
};

/// A polynomial in t: its nonzero terms, by ascending exponent.
using Monomials = std::vector<Monomial>;

/// In lowest terms: the coefficients have joint gcd 1 and the denominator's constant term is
/// positive. Zero is no terms over 1.
struct RationalFunction {
  Monomials numerator;
  Monomials denominator;

  bool operator==(const RationalFunction&) const = default;
};

/// `count` roots alpha in the ring, each with f = (x - alpha)^e g and v(g(alpha)) = nu.
struct RootGroup {
  std::uint64_t multiplicity = 0;  ///< e
  std::uint64_t valuation = 0;     ///< nu
  std::uint64_t count = 0;

  bool operator==(const RootGroup&) const = default;
};

/// Igusa's local zeta function Z(t), t = q^-s, and all that follows from it. The object is small
/// however deep the roots lie; each method expands only what it returns, within the limits given
/// to zeta().
class Zeta {
 public:
  [[nodiscard]] const Ring& ring() const noexcept;

  /// Z(t), the integral of |f|^s.
  [[nodiscard]] RationalFunction function() const;
  /// P(t) = sum N_k (t/q)^k = (1 - t Z(t))/(1 - t).
  [[nodiscard]] RationalFunction poincare() const;
  /// Z(t)'s denominator is a positive integer times these: for each multiplicity e, what is left
  /// of q - t^e after cancelling. P(t) has the same ones, unless f = 0.
  [[nodiscard]] std::vector<Monomials> denominator_factors() const;

  /// The first coefficients of Z(t) and of P(t) as power series.
  [[nodiscard]] std::vector<Rational> series(std::size_t terms) const;
  [[nodiscard]] std::vector<Rational> poincare_series(std::size_t terms) const;

  /// Z(t) and P(t) at a rational t. Throws InputError at a pole.
  [[nodiscard]] Rational value(const Rational& t) const;
  [[nodiscard]] Rational poincare_value(const Rational& t) const;

  /// N_k, the number of roots of f modulo the k-th power of the uniformizer.
  [[nodiscard]] Integer count(const Integer& k) const;

  /// The distinct roots in the ring, by multiplicity, then valuation. Empty for f = 0.
  [[nodiscard]] const std::vector<RootGroup>& roots() const& noexcept;
  [[nodiscard]] std::vector<RootGroup> roots() const&& { return roots(); }
  /// The least K such that N_k = sum over the roots of q^(k - ceil((k - nu)/e)) for all k >= K.
  /// No value for f = 0, where N_k = q^k.
  [[nodiscard]] std::optional<std::uint64_t> stable_from() const;
  /// The real poles s = -1/e, ascending. All poles are simple; the others differ from one of these
  /// by a multiple of 2 pi i/(e log q).
  [[nodiscard]] std::vector<Rational> poles() const;

  /// Versioned text that load() reads in this and every later release.
  [[nodiscard]] std::string save() const;
  static Zeta load(std::string_view saved, const Limits& limits = {});

  /// Whether the rings, the roots and Z(t) are the same.
  bool operator==(const Zeta& other) const;

 private:
  friend struct detail::Access;
  explicit Zeta(std::shared_ptr<const detail::ZetaData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::ZetaData> data_;
};

/// The zeta function of f. Over Z_p: deterministic time polynomial in deg f, the size of the
/// coefficients and log p.
Zeta zeta(const Polynomial& f, const Ring& ring, const Options& options = {});

}  // namespace igusa
