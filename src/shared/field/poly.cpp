#include "shared/field/poly.hpp"

#include <algorithm>

#include "shared/tuning.hpp"

namespace igusa::detail::gf {
namespace {

const Word* invert_leading(Word* out, const Poly& b) {
  b.coefficients().load(out, b.ring().field.inverse(b.code(b.degree())));
  return out;
}

Poly leading_inverse(const Poly& b) {
  Poly inverse(b.ring(), 1);
  invert_leading(inverse.at(0), b);
  return inverse;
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
  constexpr std::size_t never = SIZE_MAX;
  const std::uint64_t bits = field.p().bits();
  if (bits > Convolver::max_prime_bits) return {never, never, never, never};
  const std::size_t length = tuning::transform_length(bits, field.degree() > 1) *
                             (NttPrime::is_vectorised() ? 1 : tuning::scalar_transform_delay);
  return {length, length, tuning::newton_delay * length, tuning::newton_delay * length};
}

PolyRing::PolyRing(const FiniteField& coefficient_field, const Options& call_options)
    : field(coefficient_field),
      options(call_options),
      coefficients(make_coefficients(field, options)),
      convolver(*coefficients),
      crossovers(Crossovers::measured(field)),
      one(coefficients->width()),
      inverse(one) {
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

Terms<Int> Poly::terms() const {
  Terms<Int> result;
  for (std::size_t i = 0; i < length_; ++i) {
    if (has_term(i)) result.push_back({i, code(i)});
  }
  return result;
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

void reduce(Poly& a, const Poly& b, Poly* quotient) {
  PolyRing& ring = a.ring();
  if (quotient != nullptr) quotient->resize(0);
  if (a.length() < b.length()) return;
  const std::size_t length = a.length() - b.degree();
  if (std::min(length, b.length()) >= ring.crossovers.division) {
    Poly times = (a.slice(b.degree()) * reciprocal(b, length)).slice(length - 1);
    a = a.slice(0, b.degree()) - (times.slice(0, b.degree()) * b).slice(0, b.degree());
    if (quotient != nullptr) *quotient = std::move(times);
    return;
  }
  ring.coefficients->divide(a.at(0), a.length(), b.at(0), b.length(),
                            b.is_monic() ? nullptr : invert_leading(ring.inverse.data(), b));
  if (quotient != nullptr) *quotient = a.slice(b.degree());
  a.resize(b.degree());
  a.trim();
}

Poly operator/(Poly a, const Poly& b) {
  Poly quotient(a.ring());
  reduce(a, b, &quotient);
  return quotient;
}

Poly operator%(Poly a, const Poly& b) {
  reduce(a, b);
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
