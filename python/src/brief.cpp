// Small questions about a list of integers, each in one call on the caller's own thread. Handing
// the work to a helper would cost more than the answer, and Ctrl-C can wait the few milliseconds
// that the largest of them takes. Each function gives no value if the question is not small,
// or if the list holds anything else.
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "bindings.hpp"

namespace igusa::python {
namespace {

/// Of p^k, and of a coefficient.
constexpr std::size_t most_brief_bits = 512;
/// Of the whole of f mod p^k. Finding roots is about quadratic in this; past it, the work dwarfs
/// the hand-off.
constexpr std::size_t most_brief_polynomial_bits = 8192;

std::size_t bits_in(const Integer& n) {
  return mpz_sizeinbase(n.get_mpz_t(), 2);
}

std::optional<Polynomial> brief_polynomial(const nb::list& integers, const Ring& ring,
                                           const Integer& k) {
  if (k < 1 || k > most_brief_bits) return {};
  const std::size_t bits = k.get_ui() * bits_in(ring.p());
  if (bits > most_brief_bits || integers.size() * bits > most_brief_polynomial_bits) return {};
  const nb::tuple items(integers);  // A subclass of int could change the list as it is read.
  std::vector<Rational> ascending(items.size());
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    if (!nb::isinstance<nb::int_>(items[i])) return {};
    ascending[i].get_num() = to_integer(items[i]);
    if (bits_in(ascending[i].get_num()) > most_brief_bits) return {};
  }
  return Polynomial::from_coefficients(ascending);
}

std::optional<Integer> brief_count(const nb::list& integers, const Ring& ring, const Integer& k) {
  const std::optional<Polynomial> f = brief_polynomial(integers, ring, k);
  if (!f) return {};
  const WithoutGil released;
  return count(*f, ring, k);
}

std::optional<std::pair<Polynomial, RootSet>> brief_roots(const nb::list& integers,
                                                          const Ring& ring, const Integer& k) {
  const std::optional<Polynomial> f = brief_polynomial(integers, ring, k);
  if (!f) return {};
  const WithoutGil released;
  return std::pair(*f, roots(*f, ring, k));
}

}  // namespace

void bind_brief_questions(nb::module_& m) {
  m.def("brief_count", &brief_count);
  m.def("brief_roots", &brief_roots);
}

}  // namespace igusa::python
