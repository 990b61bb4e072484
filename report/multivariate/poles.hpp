// Poles with their orders, as the p-adic and the topological zeta function both show them.
#pragma once

#include <span>
#include <string>

#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {

inline void write_poles(Record& record, std::span<const multivariate::Pole> poles) {
  record.key("poles").list(poles, [&](const auto& pole) { record.rational(pole.real_part); });
  record.key("pole_orders").list(poles, [&](const auto& pole) { record.number(pole.order); });
}

/// -nu/n, for n > 0.
inline Rational candidate_pole(std::uint64_t n, std::uint64_t nu) {
  Rational pole(-Integer(gmp_word(nu)), Integer(gmp_word(n)));
  pole.canonicalize();
  return pole;
}

/// "-1 (order 2), -5/6".
inline std::string poles_text(const Typesetter& set, std::span<const multivariate::Pole> poles) {
  std::vector<std::string> parts;
  for (const auto& [real_part, order] : poles) {
    parts.push_back(set.rational(real_part));
    if (order > 1) parts.back() += set.words(" (order " + std::to_string(order) + ")");
  }
  return joined(parts, ", ");
}

}  // namespace igusa::report
