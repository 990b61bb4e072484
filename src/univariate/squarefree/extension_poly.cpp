#include "univariate/squarefree/extension_poly.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/mod_poly.hpp"

namespace igusa::detail {
namespace {

/// sum += scalar * term modulo p, all in [0, p).
class ScaledAdder {
 public:
  ScaledAdder(Int scalar, const Int& p)
      : scalar_(std::move(scalar)), p_(p), word_(COEFF_IS_MPZ(*p.raw()) ? 0 : p.word()) {
    if (word_ != 0) quotient_ = n_mulmod_precomp_shoup(scalar_.word(), word_);
  }

  void operator()(Int& sum, const Int& term) const {
    if (word_ == 0) {
      sum.add_product(scalar_, term);
      sum %= p_;
      return;
    }
    // Below 2^62 an fmpz is its own value.
    const auto value = [](const Int& n) { return static_cast<std::uint64_t>(*n.raw()); };
    const std::uint64_t product = n_mulmod_shoup(value(scalar_), value(term), quotient_, word_);
    *sum.raw() = static_cast<fmpz>(n_addmod(value(sum), product, word_));
  }

 private:
  Int scalar_;
  const Int& p_;
  std::uint64_t word_;
  std::uint64_t quotient_ = 0;
};

IntPoly inverse_element(const IntPoly& element, const Extension& ring) {
  if (element.length() == 1) {
    Int inverse;
    fmpz_invmod(inverse.raw(), element[0].raw(), ring.p.raw());
    return IntPoly(inverse);
  }
  auto inverse = PolynomialsModulo(ring.p).inverse(element, ring.m);
  if (!inverse) throw ZeroDivisor();
  return std::move(*inverse);
}

}  // namespace

Extension::Extension(Int prime, const IntPoly& minimal_polynomial, const Options& checks)
    : p(std::move(prime)),
      m(minimal_polynomial),
      n(m.is_zero() ? 1 : m.length() - 1),
      options(&checks) {
  m %= p;
}

ExtensionPoly::ExtensionPoly(const Extension& ring, const IntPoly& flat)
    : ring_(&ring), residues_((flat.length() + ring.n - 1) / ring.n * ring.n) {
  for (std::size_t i = 0; i < flat.length(); ++i) {
    fmpz_mod(residues_[i].raw(), flat.raw()->coeffs + i, ring.p.raw());
  }
  trim();
}

IntPoly ExtensionPoly::lift() const {
  IntPoly flat;
  for (std::size_t i = residues_.size(); i-- > 0;) flat.set(i, residues_[i]);
  return flat;
}

IntPoly ExtensionPoly::operator[](std::size_t i) const {
  IntPoly element;
  if (i >= length()) return element;
  for (std::size_t j = ring_->n; j-- > 0;) element.set(j, residues_[i * ring_->n + j]);
  return element;
}

IntPoly ExtensionPoly::at(const Int& t) const {
  const ScaledAdder add(t, ring_->p);
  IntPoly element;
  for (std::size_t j = ring_->n; j-- > 0;) {
    Int value;
    for (std::size_t i = length(); i-- > 0;) {
      Int next = residues_[i * ring_->n + j];
      add(next, value);
      value = std::move(next);
    }
    element.set(j, value);
  }
  return element;
}

void ExtensionPoly::trim() {
  std::size_t size = residues_.size();
  while (size > 0 && residues_[size - 1].is_zero()) --size;
  residues_.resize((size + ring_->n - 1) / ring_->n * ring_->n);
}

void ExtensionPoly::multiply_by_generator() {
  const std::size_t n = ring_->n;
  std::vector<Int> product(residues_.size());
  for (std::size_t j = 0; j < n; ++j) {
    const ScaledAdder add(-ring_->m[j] % ring_->p, ring_->p);
    for (std::size_t i = 0; i < product.size(); i += n) {
      if (j > 0) product[i + j] = std::move(residues_[i + j - 1]);
      add(product[i + j], residues_[i + n - 1]);
    }
  }
  residues_ = std::move(product);
}

void ExtensionPoly::add_multiple(const IntPoly& element, std::size_t shift,
                                 const ExtensionPoly& f) {
  if (element.is_zero()) return;
  check_cancelled(*ring_->options);
  const std::size_t offset = shift * ring_->n;
  residues_.resize(std::max(residues_.size(), offset + f.residues_.size()));
  ExtensionPoly turned = element.length() > 1 ? f : ExtensionPoly(*ring_);
  for (std::size_t j = 0; j < element.length(); ++j) {
    if (j > 0) turned.multiply_by_generator();
    const std::vector<Int>& terms = (j == 0 ? f : turned).residues_;
    const ScaledAdder add(element[j], ring_->p);
    for (std::size_t i = 0; i < terms.size(); ++i) add(residues_[offset + i], terms[i]);
  }
  trim();
}

ExtensionPoly ExtensionPoly::scaled(const IntPoly& element) const {
  ExtensionPoly product(*ring_);
  product.add_multiple(element, 0, *this);
  return product;
}

ExtensionPoly ExtensionPoly::monic() const {
  return length() == 0 ? *this : scaled(inverse_element((*this)[length() - 1], *ring_));
}

ExtensionPoly ExtensionPoly::operator-(const ExtensionPoly& other) const {
  ExtensionPoly difference = *this;
  difference.add_multiple(IntPoly(ring_->p - 1), 0, other);
  return difference;
}

ExtensionPoly ExtensionPoly::operator*(const ExtensionPoly& other) const {
  ExtensionPoly product(*ring_);
  for (std::size_t i = other.length(); i-- > 0;) product.add_multiple(other[i], i, *this);
  return product;
}

void ExtensionPoly::divide(const ExtensionPoly& divisor, IntPoly* quotient) {
  while (length() >= divisor.length()) {
    const std::size_t shift = length() - divisor.length();
    IntPoly leading = (*this)[length() - 1];
    if (quotient != nullptr) quotient->place(shift * ring_->n, leading);
    leading.negate();
    add_multiple(leading %= ring_->p, shift, divisor);
  }
}

ExtensionPoly ExtensionPoly::operator/(const ExtensionPoly& divisor) const {
  IntPoly quotient;
  ExtensionPoly(*this).divide(divisor, &quotient);
  return ExtensionPoly(*ring_, quotient);
}

ExtensionPoly ExtensionPoly::operator%(const ExtensionPoly& divisor) const {
  ExtensionPoly rest = *this;
  rest.divide(divisor, nullptr);
  return rest;
}

ExtensionPoly gcd(ExtensionPoly a, ExtensionPoly b) {
  if (b.length() == 0) return a.monic();
  while (b.length() > 0) {
    b = b.monic();
    a.divide(b, nullptr);
    std::swap(a, b);
  }
  return a;
}

ExtensionPoly derivative(const ExtensionPoly& f) {
  const std::size_t n = f.ring_->n;
  IntPoly flat;
  for (std::size_t i = f.residues_.size(); i-- > n;) flat.set(i - n, f.residues_[i] * (i / n));
  return ExtensionPoly(*f.ring_, flat);
}

}  // namespace igusa::detail
