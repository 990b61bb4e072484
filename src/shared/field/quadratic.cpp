#include "shared/field/quadratic.hpp"

#include <utility>

namespace igusa::detail::gf {
namespace {

/// Whether Tonelli and Shanks's method is sure to cost only a few powerings. It searches for a
/// non-residue, and takes s^2 steps where 2^s divides p - 1.
bool square_roots_are_quick(const Int& p) {
  constexpr int last_candidate = 50;
  const std::uint64_t twos = fmpz_val2((p - 1).raw());
  if (p.bits() > FiniteField::quick_power_bits || twos * twos > 4 * p.bits()) return false;
  if (twos <= 2) return true;
  for (Int n = 3; n < p && n <= last_candidate; n += 2) {
    if (fmpz_jacobi(n.raw(), p.raw()) < 0) return true;
  }
  return false;
}

}  // namespace

Quadratic::Quadratic(const FiniteField& field, const ResiduePolynomial& f) : field_(field) {
  for (const auto& [exponent, coefficient] : f) {
    (exponent == 2 ? a_ : exponent == 1 ? b_ : c_) = coefficient;
  }
  discriminant_ = (b_ * b_ - a_ * c_ * 4) % field.p();
  if (!a_.is_zero() && !has_double_root()) {
    root_count_ = fmpz_jacobi(discriminant_.raw(), field.p().raw()) > 0 ? 2 : 0;
  }
}

std::optional<std::vector<Int>> Quadratic::roots() const {
  const Int& p = field_.p();
  if (root_count_ == 0) return std::vector<Int>();
  if (a_.is_zero()) return std::vector{-c_ * field_.inverse(b_) % p};
  const Int scale = field_.inverse(a_ * 2 % p);
  if (has_double_root()) return std::vector{-b_ * scale % p};
  if (!square_roots_are_quick(p)) return std::nullopt;
  Int radical;
  fmpz_sqrtmod(radical.raw(), discriminant_.raw(), p.raw());
  std::vector pair{(radical - b_) * scale % p, -(radical + b_) * scale % p};
  if (pair[1] < pair[0]) std::swap(pair[0], pair[1]);
  return pair;
}

std::optional<Census> Quadratic::census(bool name_lone_roots) const {
  Census census;
  LoneRoots& lone = census.lone.emplace_back();
  if (!has_double_root()) lone.count = root_count_;
  if (!has_double_root() && !name_lone_roots) return census;
  std::optional<std::vector<Int>> residues = roots();
  if (!residues) return std::nullopt;
  if (has_double_root()) {
    census.clusters.push_back({std::move(residues->front()), {0}});
  } else {
    lone.residues = *std::move(residues);
  }
  return census;
}

}  // namespace igusa::detail::gf
