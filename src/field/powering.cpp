#include "field/powering.hpp"

#include <algorithm>

#include "arith/guard.hpp"

namespace igusa::detail::gf {

Powering::Powering(const Poly& f)
    : ring_(f.ring()),
      n_(f.degree()),
      tail_(-f),
      scratch_(ring_, 2 * n_),
      uses_transforms_(n_ >= ring_.crossovers.squaring) {
  if (uses_transforms_) {
    shape_ = ring_.convolver.linear(2 * n_ - 1);
    ring_.convolver.transform(reciprocal_, shape_, reciprocal(f, n_ - 1).at(0), n_ - 1);
    ring_.convolver.transform(minus_f_, shape_, tail_.at(0), n_ + 1);
  }
  tail_.resize(n_);
}

void Powering::square_in_place(Poly& a) {
  check_cancelled(ring_.options);
  if (!uses_transforms_) {
    ring_.coefficients->square_mod(scratch_.at(0), a.at(0), tail_.at(0), n_);
    std::copy(scratch_.at(0), scratch_.at(n_), a.at(0));
    return;
  }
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

}  // namespace igusa::detail::gf
