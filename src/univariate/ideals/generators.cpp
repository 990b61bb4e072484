#include "univariate/ideals/generators.hpp"

#include <cstddef>

namespace igusa::detail {
namespace {

std::string times_variable(std::size_t variable, std::size_t exponent, const std::string& rest) {
  if (exponent == 0) return rest;
  return "x" + std::to_string(variable) + (exponent > 1 ? "^" + std::to_string(exponent) : "") +
         (rest.empty() ? "" : "*" + rest);
}

/// Appends the terms of a * monomial, highest first, each after `sign`.
void append_terms(std::string& text, const char* sign, const Tower& tower, const IntPoly& a,
                  const std::string& monomial) {
  if (a.is_zero()) return;
  if (tower.height() > 0) {
    const TowerPoly f = Tower::unpack(a, tower.base());
    for (std::size_t i = f.size(); i-- > 0;) {
      append_terms(text, sign, tower.base(), f[i], times_variable(tower.variable(), i, monomial));
    }
    return;
  }
  text += sign;
  if (monomial.empty() || a[0] != 1) text += a[0].to_string() + (monomial.empty() ? "" : "*");
  text += monomial;
}

/// Most digits are below p, and do not need a long power of p to be computed.
IntPoly shortened(const Tower& tower, IntPoly a, std::uint64_t digits) {
  if (static_cast<double>(a.bits()) + 1 > tower.scalars().bits(digits)) {
    Tower::reduce(a, tower.power(digits));
  }
  return a;
}

}  // namespace

std::vector<std::string> generator_texts(const Ideal& ideal) {
  const std::size_t length = ideal.digits.size();
  std::vector<std::string> texts(length);
  const Tower* tower = &ideal.tower;
  for (std::size_t i = length; i-- > 0;) {
    if (tower->height() == 0 || tower->variable() != i) {
      texts[i] = times_variable(i, 1, "");
      append_terms(texts[i], " - ", *tower, shortened(*tower, ideal.digits[i], length - i), "");
      continue;
    }
    const TowerPoly& generator = tower->generator();
    tower = &tower->base();
    texts[i] = times_variable(i, generator.size() - 1, "");
    for (std::size_t j = generator.size() - 1; j-- > 0;) {
      append_terms(texts[i], " + ", *tower, shortened(*tower, generator[j], length - i),
                   times_variable(i, j, ""));
    }
  }
  return texts;
}

}  // namespace igusa::detail
