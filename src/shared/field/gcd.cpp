// Euclid's algorithm, and for long polynomials the half-gcd: the first half of the quotients
// depends only on the upper halves of a and b.
#include "shared/field/gcd.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace igusa::detail::gf {
namespace {

using PolyPair = std::array<Poly, 2>;
/// A run of Euclid's steps as a 2 by 2 matrix, by columns.
using Steps = std::array<PolyPair, 2>;

Steps no_steps(PolyRing& ring) {
  return {{{Poly::monomial(ring, 0), Poly(ring)}, {Poly(ring), Poly::monomial(ring, 0)}}};
}

std::size_t longest(std::span<const PolyPair> columns) {
  std::size_t length = 1;
  for (const auto& [a, b] : columns) length = std::max({length, a.length(), b.length()});
  return length;
}

/// Multiplies each column by the matrix, transforming every entry only once.
void apply_steps(const Steps& steps, std::span<PolyPair> columns) {
  PolyRing& ring = steps[0][0].ring();
  if (2 * std::min(longest(steps), longest(columns)) < ring.crossovers.product) {
    for (PolyPair& v : columns) {
      v = {steps[0][0] * v[0] + steps[1][0] * v[1], steps[0][1] * v[0] + steps[1][1] * v[1]};
    }
    return;
  }
  const std::size_t length = longest(steps) + longest(columns) - 1;
  const Convolver::Shape shape = ring.convolver.linear(length);
  const auto transform = [&](const PolyPair& v) {
    std::array<Spectrum, 2> spectra;
    for (const std::size_t i : {0U, 1U}) {
      ring.convolver.transform(spectra[i], shape, v[i].at(0), v[i].length());
    }
    return spectra;
  };
  auto left = transform(steps[0]);
  auto right = transform(steps[1]);
  for (PolyPair& v : columns) {
    auto old = transform(v);
    for (const std::size_t i : {0U, 1U}) {
      v[i].resize(length);
      ring.convolver.recover(v[i].at(0), 0, length, shape, {{left[i], old[0]}, {right[i], old[1]}});
      v[i].trim();
    }
  }
}

/// (a, b) becomes (b, a mod b), and the step is recorded if there is a record.
void euclid_step(PolyPair& v, Steps* record) {
  Poly quotient(v[0].ring());
  reduce(v[0], v[1], record != nullptr ? &quotient : nullptr);
  std::swap(v[0], v[1]);
  if (record == nullptr) return;
  for (auto& [upper, lower] : *record) {
    upper -= quotient * lower;
    std::swap(upper, lower);
  }
}

void halve(PolyPair& v, Steps* record);

/// Takes the steps that halve the parts of (a, b) from x^cut up, and returns them.
Steps halve_above(PolyPair& v, std::size_t cut) {
  Steps steps = no_steps(v[0].ring());
  PolyPair high{v[0].slice(cut), v[1].slice(cut)};
  halve(high, &steps);
  v = {v[0].slice(0, cut), v[1].slice(0, cut)};
  apply_steps(steps, {&v, 1});
  for (const std::size_t i : {0U, 1U}) v[i].add_shifted(high[i], cut);
  return steps;
}

/// Takes Euclid's steps until deg b is below half of what deg a was. Requires deg a > deg b, and
/// that the record, if any, is empty.
void halve(PolyPair& v, Steps* record) {
  const std::size_t goal = v[0].length() / 2;
  const auto unfinished = [&] { return v[1].length() > goal; };
  if (v[0].length() < v[0].ring().crossovers.gcd) {
    while (unfinished()) euclid_step(v, record);
  }
  if (!unfinished()) return;
  Steps first = halve_above(v, goal);
  if (record != nullptr) *record = std::move(first);
  if (unfinished()) euclid_step(v, record);
  if (!unfinished()) return;
  const Steps second = halve_above(v, 2 * goal - v[0].degree());
  if (record != nullptr) apply_steps(second, *record);
}

/// Whether this many of Euclid's steps each lower the degree by just one, as far as the leading
/// coefficients of a and b can show it: step i spoils only the lowest i of those kept.
bool starts_slowly(const Poly& a, const Poly& b, std::size_t divisions) {
  if (divisions >= a.length() / 3 || a.length() < 12 || a.length() != b.length() + 1) return false;
  const std::size_t cut = a.length() - 2 * divisions - 4;
  PolyPair v{a.slice(cut), b.slice(cut)};
  for (; divisions > 0 && v[0].length() == v[1].length() + 1; --divisions) euclid_step(v, nullptr);
  return v[0].length() == v[1].length() + 1;
}

}  // namespace

Poly gcd(Poly a, Poly b) {
  PolyPair v{std::move(a), std::move(b)};
  while (v[1].degree() > 0) {
    euclid_step(v, nullptr);
    if (v[1].length() / 2 >= v[1].ring().crossovers.gcd) halve(v, nullptr);
  }
  return monic(std::move(v[v[1].is_zero() ? 0 : 1]));
}

std::optional<Poly> gcd_within(Poly a, Poly b, std::size_t divisions) {
  if (starts_slowly(a, b, divisions)) return std::nullopt;
  PolyPair v{std::move(a), std::move(b)};
  for (; !v[1].is_zero(); --divisions) {
    if (divisions == 0) return std::nullopt;
    euclid_step(v, nullptr);
  }
  return monic(std::move(v[0]));
}

}  // namespace igusa::detail::gf
