#include "shared/api/codes.hpp"

#include <cstddef>
#include <vector>

namespace igusa::detail {
namespace {

/// Writes the digits of 0 < n < base^(2^level) from position `first` on. squares[i] = base^(2^i).
void write_digits(IntPoly& digits, std::size_t first, const Int& n, const std::vector<Int>& squares,
                  std::size_t level) {
  if (level == 0) {
    digits.set(first, n);
    return;
  }
  --level;
  Int high;
  Int low;
  fmpz_fdiv_qr(high.raw(), low.raw(), n.raw(), squares[level].raw());
  if (!high.is_zero())
    write_digits(digits, first + (std::size_t{1} << level), high, squares, level);
  if (!low.is_zero()) write_digits(digits, first, low, squares, level);
}

IntPoly to_digits(const Int& n, const Int& base) {
  std::vector<Int> squares{base};
  while (2 * (squares.back().bits() - 1) < n.bits()) {
    squares.push_back(squares.back() * squares.back());
  }
  IntPoly digits;
  write_digits(digits, 0, n, squares, squares.size());
  return digits;
}

Int from_digits(const IntPoly& digits, const Int& base) {
  Int n;
  fmpz_poly_evaluate_fmpz(n.raw(), digits.raw(), base.raw());
  return n;
}

/// Avoids p^k where it is plainly larger than c, since k may be enormous.
Int modulo_power(const Int& c, const Int& p, std::uint64_t k) {
  return c.sign() >= 0 && c.bits() / (p.bits() - 1) < k ? c : c % pow(p, k);
}

}  // namespace

Int unramified_code(const IntPoly& element, const FiniteField& field, std::uint64_t k) {
  const std::size_t n = field.degree();
  if (n == 1) return modulo_power(element[0], field.p(), k);
  const IntPoly reduced = remainder(element, field.minimal_polynomial());
  Int code;
  for (std::size_t j = reduced.length(); j-- > 0;) {
    code *= field.p();
    code += from_digits(to_digits(modulo_power(reduced[j], field.p(), k), field.p()), field.q());
  }
  return code;
}

IntPoly unramified_element(const Int& code, const FiniteField& field) {
  const std::size_t n = field.degree();
  if (n == 1) return IntPoly(code);
  const IntPoly digits = to_digits(code, field.p());
  std::vector<IntPoly> columns(n);
  for (std::size_t i = digits.length(); i-- > 0;) columns[i % n].set(i / n, digits[i]);
  IntPoly element;
  for (std::size_t j = n; j-- > 0;) element.set(j, from_digits(columns[j], field.p()));
  return element;
}

Int power_series_code(const IntPoly& element, const FiniteField& field, std::uint64_t k) {
  const std::size_t n = field.degree();
  return from_digits(k > element.length() / n ? element : element.slice(0, k * n), field.p());
}

IntPoly power_series_element(const Int& code, const FiniteField& field) {
  return to_digits(code, field.p());
}

}  // namespace igusa::detail
