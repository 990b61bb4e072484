#include "univariate/squarefree/nested_poly.hpp"

#include <algorithm>
#include <cstdint>

#include "shared/arith/guard.hpp"
#include "univariate/squarefree/dense.hpp"

namespace igusa::detail {
namespace {

double entry_bits(const NestedPoly& f) {
  std::uint64_t bits = 0;
  for (const IntPoly& coefficient : f.coefficients) bits = std::max(bits, coefficient.bits());
  return static_cast<double>(bits);
}

}  // namespace

NestedPoly::NestedPoly(const Terms<IntPoly>& f, const Limits& limits) {
  require_degree(static_cast<double>(degree(f)), limits, refining);
  coefficients.resize(degree(f) + 1);
  for (const auto& term : f) coefficients[term.exponent] = term.coefficient;
}

Terms<IntPoly> NestedPoly::terms() const {
  Terms<IntPoly> f;
  for (std::size_t e = 0; e < coefficients.size(); ++e) {
    if (!coefficients[e].is_zero()) f.push_back({e, coefficients[e]});
  }
  return f;
}

std::size_t NestedPoly::width() const {
  std::size_t longest = 0;
  for (const IntPoly& coefficient : coefficients) longest = std::max(longest, coefficient.length());
  return longest;
}

NestedPoly& NestedPoly::operator*=(const Int& scalar) {
  for (IntPoly& coefficient : coefficients) coefficient *= scalar;
  return *this;
}

NestedPoly NestedPoly::operator+(const NestedPoly& other) const {
  NestedPoly sum = *this;
  sum.coefficients.resize(std::max(coefficients.size(), other.coefficients.size()));
  for (std::size_t e = 0; e < other.coefficients.size(); ++e) {
    sum.coefficients[e] += other.coefficients[e];
  }
  return sum;
}

NestedPoly NestedArithmetic::derivative(const NestedPoly& f) {
  NestedPoly slope;
  for (std::size_t e = 1; e < f.coefficients.size(); ++e) {
    slope.coefficients.push_back(f.coefficients[e]);
    slope.coefficients.back() *= e;
  }
  return slope;
}

NestedPoly NestedArithmetic::multiply(const NestedPoly& f, const NestedPoly& g) const {
  NestedPoly product;
  if (f.width() == 0 || g.width() == 0) return product;
  const std::size_t n = m.is_zero() ? 1 : m.length() - 1;
  // A block holds a product of two polynomials in a, and a row the blocks of one power of x.
  const std::size_t block = 2 * n - 1;
  const std::size_t row = (f.width() - 1) / n + (g.width() - 1) / n + 1;
  const std::size_t rows = f.coefficients.size() + g.coefficients.size() - 1;
  require_result_bits(static_cast<double>(rows) * static_cast<double>(row * block) *
                          std::max(64.0, entry_bits(f) + entry_bits(g)),
                      limits, refining);
  const auto packed = [&](const NestedPoly& h) {
    IntPoly flat;
    for (std::size_t e = h.coefficients.size(); e-- > 0;) {
      for (std::size_t i = h.coefficients[e].length(); i-- > 0;) {
        flat.set((e * row + i / n) * block + i % n, h.coefficients[e][i]);
      }
    }
    return flat;
  };
  const IntPoly flat = packed(f) * packed(g);
  product.coefficients.resize(rows);
  for (std::size_t i = rows * row; i-- > 0;) {
    IntPoly element = flat.slice(i * block, block);
    if (n > 1) element = remainder(element, m);
    if (!characteristic.is_zero()) element %= characteristic;
    product.coefficients[i / row].place(i % row * n, element);
  }
  return product;
}

}  // namespace igusa::detail
