#include "report/typeset.hpp"

#include <algorithm>

#include "report/digits.hpp"

namespace igusa::report {
namespace {

bool is_decimal_digit(char c) {
  return c >= '0' && c <= '9';
}

/// The factors of the denominator of Z(t) or P(t), the constant first.
std::vector<std::string> denominator_parts(const Typesetter& set, const Monomials& denominator,
                                           const Zeta& zeta) {
  std::vector<Monomials> factors = zeta.denominator_factors();
  if (factors.empty() && denominator.size() > 1) factors = {denominator};  // P(t) of f = 0
  Integer constant = denominator.front().coefficient;
  for (const Monomials& factor : factors) constant /= factor.front().coefficient;

  std::vector<std::string> parts;
  if (constant != 1) parts.push_back(set.compact(constant, zeta.ring().p()));
  const bool alone = parts.size() + factors.size() == 1;
  for (const Monomials& factor : factors) {
    std::string text;
    append_terms(text, factor, "t", set.notation());
    parts.push_back(alone ? text : "(" + text + ")");
  }
  return parts;
}

}  // namespace

std::string counted(const Integer& n, std::string_view noun) {
  std::string text = n == 0 ? "no" : n.get_str();
  text.append(" ").append(noun);
  if (n != 1) text += 's';
  return text;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) text += separator;
    text += part;
  }
  return text;
}

std::string element_text(const Ring* ring, const Integer& code) {
  return ring == nullptr ? code.get_str() : ring->element(code);
}

std::string minimal_polynomial_text(const Ring& ring) {
  const std::vector<Integer>& coefficients = ring.minimal_polynomial();
  Monomials terms;
  for (std::size_t i = coefficients.size(); i-- > 0;) {
    if (coefficients[i] != 0) terms.push_back({i, coefficients[i]});
  }
  std::string text;
  if (!terms.empty()) append_terms(text, terms, "a");
  return text;
}

void append_terms(std::string& out, const Monomials& terms, std::string_view variable,
                  Notation notation, bool as_list) {
  const bool latex = notation == Notation::latex;
  if (terms.empty()) out += '0';
  for (const Monomial& term : terms) {
    const bool negative = sgn(term.coefficient) < 0;
    if (&term == &terms.front()) {
      out += negative ? "-" : "";
    } else if (as_list) {
      out += negative ? ", -" : ", ";
    } else {
      out += negative ? " - " : " + ";
    }
    if (term.exponent == 0 || mpz_cmpabs_ui(term.coefficient.get_mpz_t(), 1) != 0) {
      append_magnitude(out, term.coefficient);
      if (term.exponent > 0 && !latex) out += '*';
    }
    if (term.exponent > 0) out += variable;
    if (term.exponent > 1) {
      out += latex ? "^{" : "^";
      append_digits(out, term.exponent);
      if (latex) out += '}';
    }
  }
}

std::string formula(const RationalFunction& function, Notation notation) {
  std::string text;
  if (function.denominator == Monomials{{0, 1}}) {
    append_terms(text, function.numerator, "t", notation);
    return text;
  }
  const Typesetter set(notation);
  text = set.pick("(", "\\frac{");
  append_terms(text, function.numerator, "t", notation);
  text += set.pick(")/(", "}{");
  append_terms(text, function.denominator, "t", notation);
  text += set.pick(")", "}");
  return text;
}

std::string Typesetter::power(std::string_view base, std::string_view exponent) const {
  if (exponent == "0") return "1";
  std::string text(base);
  if (exponent == "1") return text;
  const bool bare = exponent.find(' ') == std::string_view::npos;
  return text + pick(bare ? "^" : "^(", "^{") + std::string(exponent) + pick(bare ? "" : ")", "}");
}

std::string Typesetter::product(const std::string& a, const std::string& b) const {
  if (a == "1") return b;
  return b == "1" ? a : a + times() + b;
}

std::string Typesetter::rational(const Rational& r) const {
  if (!latex_ || r.get_den() == 1) return r.get_str();
  return (r < 0 ? "-\\frac{" : "\\frac{") + Integer(abs(r.get_num())).get_str() + "}{" +
         r.get_den().get_str() + "}";
}

std::string Typesetter::compact(const Integer& n, const Integer& p) const {
  if (bit_length(n) <= 20) return n.get_str();
  Integer rest;
  const auto exponent = mpz_remove(rest.get_mpz_t(), n.get_mpz_t(), p.get_mpz_t());
  return product(rest.get_str(), power(p.get_str(), std::to_string(exponent)));
}

std::string Typesetter::expression(std::string_view plain) const {
  if (!latex_) return std::string(plain);
  std::string text;
  for (std::size_t i = 0; i < plain.size();) {
    const char c = plain[i++];
    const bool before_digit = i < plain.size() && is_decimal_digit(plain[i]);
    if (c == '*') {
      text += before_digit ? " \\cdot " : " ";
      continue;
    }
    text += c;
    if (before_digit && (c == '^' || c == 'x')) {
      text += c == 'x' ? "_{" : "{";
      while (i < plain.size() && is_decimal_digit(plain[i])) text += plain[i++];
      text += '}';
    }
  }
  return text;
}

std::string Typesetter::ring(const Ring& ring) const {
  if (ring.kind() == Ring::Kind::power_series) {
    return pick("F_", "\\mathbb{F}_{") + ring.q().get_str() + pick("", "}") + "[[T]]";
  }
  return pick("Z_", "\\mathbb{Z}_{") + ring.p().get_str() + pick("", "}") +
         (ring.minimal_polynomial().empty() ? "" : "[a]");
}

std::string Typesetter::generator_note(const Ring* ring) const {
  if (ring == nullptr || ring->minimal_polynomial().empty()) return "";
  return pick(", where ", ", \\text{ where } ") + expression(minimal_polynomial_text(*ring)) +
         " = 0";
}

std::string Typesetter::uniformizer_power(const Ring& ring, std::string_view exponent) const {
  return power(ring.kind() == Ring::Kind::power_series ? "T" : ring.p().get_str(), exponent);
}

std::string Typesetter::modulus(const Where& where) const {
  if (where.modulus != nullptr) return expression(where.modulus->to_string());
  if (!where.extended()) return power(where.p->get_str(), where.k->get_str());
  return uniformizer_power(*where.ring, where.k->get_str()) + pick(" in ", " \\text{ in } ") +
         ring(*where.ring) + generator_note(where.ring);
}

void Typesetter::append_factored(std::string& out, const RationalFunction& function,
                                 const Zeta& zeta) const {
  const std::vector<std::string> parts = denominator_parts(*this, function.denominator, zeta);
  if (parts.empty()) {
    append_terms(out, function.numerator, "t", notation());
    return;
  }
  const bool sum = function.numerator.size() > 1;
  out += pick(sum ? "(" : "", "\\frac{");
  append_terms(out, function.numerator, "t", notation());
  out += pick(sum ? ") / " : " / ", "}{");
  const std::string below = joined(parts, pick("*", " "));
  const bool bare = latex_ || below.find_first_of("* ") == std::string::npos;
  out += bare ? below : "(" + below + ")";
  out += pick("", "}");
}

void append_opening(std::string& out, const Subject& f) {
  if (f.format() == Format::latex) out += latex_open;
  out += f.format() == Format::latex ? "f &= " : "f = ";
  out += f.echo();
}

}  // namespace igusa::report
