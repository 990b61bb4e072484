#include "field/poly.hpp"

#include <algorithm>

#include "arith/guard.hpp"

namespace igusa::detail::gf {
namespace {

Poly leading_inverse(const Poly& b) {
  return Poly::monomial(b.ring(), 0, b.ring().field.inverse(b.code(b.degree())));
}

/// The leading `length` coefficients of f, padded below with zeros if it has fewer.
Poly leading_part(const Poly& f, std::size_t length) {
  if (f.length() >= length) return f.slice(f.length() - length);
  Poly padded(f.ring());
  padded.add_shifted(f, length - f.length());
  return padded;
}

}  // namespace

Crossovers Crossovers::measured(const FiniteField& field) {
  const std::uint64_t bits = field.p().bits();
  if (bits > Convolver::max_prime_bits) return {SIZE_MAX, SIZE_MAX, SIZE_MAX, SIZE_MAX};
  // The dearer a product of coefficients, the sooner the transforms repay their conversions.
  std::size_t squaring = field.degree() > 1 ? 6 : bits <= 64 ? 64 : bits <= 128 ? 48 : 24;
  if (!NttPrime::is_vectorised()) squaring *= 4;
  return {squaring, squaring, 3 * squaring, 3 * squaring};
}

PolyRing::PolyRing(const FiniteField& coefficient_field, const Options& call_options)
    : field(coefficient_field),
      options(call_options),
      coefficients(make_coefficients(field)),
      convolver(*coefficients),
      crossovers(Crossovers::measured(field)),
      one(coefficients->width()) {
  coefficients->load(one.data(), 1);
}

Poly Poly::monomial(PolyRing& ring, std::size_t exponent, const Int& code) {
  if (code.is_zero()) return Poly(ring);
  Poly result(ring, exponent + 1);
  ring.coefficients->load(result.at(exponent), code);
  return result;
}

bool Poly::has_term(std::size_t i) const {
  return i < length_ && std::any_of(at(i), at(i + 1), [](Word word) { return word != 0; });
}

bool Poly::is_monic() const {
  return !is_zero() && std::equal(ring_->one.begin(), ring_->one.end(), at(degree()));
}

void Poly::resize(std::size_t length) {
  words_.resize(length * coefficients().width());
  length_ = length;
}

void Poly::trim() {
  std::size_t length = length_;
  while (length > 0 && !has_term(length - 1)) --length;
  resize(length);
}

Poly Poly::slice(std::size_t first, std::size_t count) const {
  Poly part(*ring_);
  if (first >= length_) return part;
  part.length_ = std::min(count, length_ - first);
  part.words_.assign(at(first), at(first + part.length_));
  part.trim();
  return part;
}

void Poly::add_shifted(const Poly& other, std::size_t shift) {
  resize(std::max(length_, other.length_ + shift));
  coefficients().add(at(shift), other.at(0), other.length_);
  trim();
}

Poly& Poly::operator+=(const Poly& other) {
  add_shifted(other, 0);
  return *this;
}

Poly& Poly::operator-=(const Poly& other) {
  resize(std::max(length_, other.length_));
  coefficients().subtract(at(0), other.at(0), other.length_);
  trim();
  return *this;
}

Poly operator*(const Poly& a, const Poly& b) {
  PolyRing& ring = a.ring();
  if (a.is_zero() || b.is_zero()) return Poly(ring);
  Poly product(ring, a.length() + b.length() - 1);
  if (std::min(a.length(), b.length()) < ring.crossovers.product) {
    ring.coefficients->multiply(product.at(0), a.at(0), a.length(), b.at(0), b.length());
    return product;
  }
  check_cancelled(ring.options);
  const Convolver::Shape shape = ring.convolver.linear(product.length());
  Spectrum left;
  Spectrum right;
  ring.convolver.transform(left, shape, a.at(0), a.length());
  ring.convolver.transform(right, shape, b.at(0), b.length());
  ring.convolver.recover(product.at(0), 0, product.length(), shape, {{left, right}});
  return product;
}

// Newton's iteration, on expansions in 1/x: if r has h correct coefficients, r + r (1 - b r) has
// 2h.
Poly reciprocal(const Poly& b, std::size_t length) {
  if (length == 1) return leading_inverse(b);
  const std::size_t half = (length + 1) / 2;
  const Poly rough = reciprocal(b, half);
  const Poly error = (leading_part(b, length) * rough).slice(half - 1, length - half);
  Poly result = -(rough * error).slice(half - 1);
  result.add_shifted(rough, length - half);
  return result;
}

Poly divide(Poly& a, const Poly& b) {
  PolyRing& ring = a.ring();
  if (a.length() < b.length()) return Poly(ring);
  const std::size_t length = a.length() - b.degree();
  if (std::min(length, b.length()) >= ring.crossovers.division) {
    Poly quotient = (a.slice(b.degree()) * reciprocal(b, length)).slice(length - 1);
    a = a.slice(0, b.degree()) - (quotient.slice(0, b.degree()) * b).slice(0, b.degree());
    return quotient;
  }
  const Poly inverse = b.is_monic() ? Poly(ring) : leading_inverse(b);
  ring.coefficients->divide(a.at(0), a.length(), b.at(0), b.length(),
                            inverse.is_zero() ? nullptr : inverse.at(0));
  Poly quotient = a.slice(b.degree());
  a.resize(b.degree());
  a.trim();
  return quotient;
}

Poly operator/(Poly a, const Poly& b) {
  return divide(a, b);
}

Poly operator%(Poly a, const Poly& b) {
  divide(a, b);
  return a;
}

Poly monic(Poly b) {
  if (b.is_monic()) return b;
  return b.degree() == 0 ? Poly::monomial(b.ring(), 0) : b * leading_inverse(b);
}

Poly derivative(const Poly& f) {
  Poly result(f.ring(), f.degree());
  Poly exponent(f.ring(), 1);
  for (std::size_t i = 0; i < f.degree(); ++i) {
    f.coefficients().add(exponent.at(0), f.ring().one.data(), 1);
    f.coefficients().add_multiple(result.at(i), exponent.at(0), f.at(i + 1), 1);
  }
  result.trim();
  return result;
}

}  // namespace igusa::detail::gf
