#include "shared/field/powering.hpp"

#include <algorithm>

#include "shared/field/ntl_powering.hpp"

namespace igusa::detail::gf {
namespace {

/// The exponents of the terms of f below the leading one, or none if there are too many.
std::vector<std::size_t> sparse_tail(const Poly& f) {
  constexpr std::size_t most = 5;
  std::vector<std::size_t> exponents;
  for (std::size_t i = 0; i < f.degree(); ++i) {
    if (f.has_term(i)) exponents.push_back(i);
    if (exponents.size() > most) return {};
  }
  return exponents;
}

}  // namespace

Powering::Powering(const Poly& f)
    : ring_(f.ring()), n_(f.degree()), tail_(-f), scratch_(ring_, 2 * n_) {
  if (n_ >= ring_.crossovers.squaring) {
    shape_ = ring_.convolver.linear(2 * n_ - 1);
    exponents_ = sparse_tail(f);
    reduction_ = exponents_.empty() ? Reduction::barrett : Reduction::sparse;
  }
  if (reduction_ == Reduction::barrett) {
    ring_.convolver.transform(reciprocal_, shape_, reciprocal(f, n_ - 1).at(0), n_ - 1);
    ring_.convolver.transform(minus_f_, shape_, tail_.at(0), n_ + 1);
  }
  tail_.resize(n_);
}

void Powering::square_in_place(Poly& a) {
  if (reduction_ == Reduction::barrett) return square_barrett(a);
  if (reduction_ == Reduction::sparse) return square_sparse(a);
  ring_.coefficients->square_mod(scratch_.at(0), a.at(0), tail_.at(0), n_);
  std::copy(scratch_.at(0), scratch_.at(n_), a.at(0));
}

void Powering::square_sparse(Poly& a) {
  ring_.convolver.transform(operand_, shape_, a.at(0), n_);
  ring_.convolver.recover(scratch_.at(0), 0, 2 * n_ - 1, shape_, {{operand_, operand_}});
  // Replacing x^n by the tail moves a run of this many coefficients wholly below itself.
  const std::size_t run = n_ - exponents_.back();
  for (std::size_t end = 2 * n_ - 1; end > n_; end -= run) {
    const std::size_t first = std::max(n_, end - run);
    for (const std::size_t e : exponents_) {
      ring_.coefficients->add_multiple(scratch_.at(first - n_ + e), tail_.at(e), scratch_.at(first),
                                       end - first);
    }
  }
  std::copy(scratch_.at(0), scratch_.at(n_), a.at(0));
}

void Powering::square_barrett(Poly& a) {
  Convolver& convolver = ring_.convolver;
  Word* upper = scratch_.at(0);
  convolver.transform(operand_, shape_, a.at(0), n_);
  convolver.recover(upper, n_, n_ - 1, shape_, {{operand_, operand_}});
  Word* quotient = scratch_.at(n_);
  convolver.transform(partial_, shape_, upper, n_ - 1);
  convolver.recover(quotient, n_ - 2, n_ - 1, shape_, {{partial_, reciprocal_}});
  // a^2 - quotient * f has degree below n, so it can be computed mod x^N - 1 for any N >= n.
  const Convolver::Shape wrapped = convolver.cyclic(shape_, n_);
  convolver.transform(partial_, wrapped, quotient, n_ - 1);
  convolver.recover(a.at(0), 0, n_, wrapped, {{operand_, operand_}, {partial_, minus_f_}});
}

void Powering::multiply_by_linear(Poly& a, const Poly& shift) {
  const Coefficients& k = *ring_.coefficients;
  std::fill(scratch_.at(0), scratch_.at(1), 0);
  std::copy(a.at(0), a.at(n_), scratch_.at(1));
  if (!shift.is_zero()) k.add_multiple(scratch_.at(0), shift.at(0), a.at(0), n_);
  k.add_multiple(scratch_.at(0), scratch_.at(n_), tail_.at(0), n_);
  std::copy(scratch_.at(0), scratch_.at(n_), a.at(0));
}

Poly Powering::square(Poly a) {
  a.resize(n_);
  square_in_place(a);
  a.trim();
  return a;
}

Poly Powering::power(const Int& shift, const Int& exponent) {
  const auto digit = [&](std::uint64_t bit) {
    return static_cast<std::size_t>(fmpz_tstbit(exponent.raw(), bit));
  };
  const Poly constant = Poly::monomial(ring_, 0, shift);
  std::uint64_t bits = exponent.bits();
  // The leading bits come cheaply, while the degree is below n.
  Poly result = Poly::monomial(ring_, 0);
  for (; bits > 0 && 2 * result.degree() + digit(bits - 1) < n_; --bits) {
    if (constant.is_zero()) {
      result = Poly::monomial(ring_, 2 * result.degree() + digit(bits - 1));
    } else {
      result = result * result;
      if (digit(bits - 1) != 0) result = result * (Poly::monomial(ring_, 1) + constant);
    }
  }
  result.resize(n_);
  for (; bits > 0; --bits) {
    square_in_place(result);
    if (digit(bits - 1) != 0) multiply_by_linear(result, constant);
  }
  result.trim();
  return result;
}

Poly power_mod(const Int& shift, const Int& exponent, const Poly& f) {
  if (f.degree() >= f.ring().crossovers.ntl && sparse_tail(f).empty() && ntl_can_power(f)) {
    return power_by_ntl(shift, exponent, f);
  }
  return Powering(f).power(shift, exponent);
}

}  // namespace igusa::detail::gf
