// What the tests of the parser share.
#pragma once

#include <gtest/gtest.h>

#include <random>
#include <string>
#include <vector>

#include "igusa/errors.hpp"
#include "support/gp.hpp"
#include "univariate/api/binding.hpp"

namespace igusa::test {

using detail::Factored;
using detail::Int;
using detail::IntPoly;

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

inline std::string spelled(const Int& coefficient, std::size_t /*n*/) {
  return coefficient.to_string();
}

/// A coefficient in a and T, for a residue field of degree n.
inline std::string spelled(const IntPoly& coefficient, std::size_t n) {
  std::string text = "(0";
  for (const auto& [i, c] : coefficient.terms()) {
    text += "+(" + c.to_string() + ")*T^" + std::to_string(i / n) + "*a^" + std::to_string(i % n);
  }
  return text + ")";
}

/// The whole structure, in a form that PARI/GP reads: "(-3*x^0+1*x^1+O(p^2)*x^0)^2/7^1".
template <class Coefficient>
std::string structure(const Factored<Coefficient>& f, std::size_t n = 1) {
  std::string text;
  for (const auto& factor : f.factors) {
    std::string sum;
    for (const auto& [i, c] : factor.terms) sum += "+" + spelled(c, n) + "*x^" + std::to_string(i);
    for (const auto& [i, precision] : factor.errors) {
      sum += "+O(p^" + std::to_string(precision) + ")*x^" + std::to_string(i);
    }
    text += text.empty() ? "(" : "*(";
    text += (sum.empty() ? "0" : sum.substr(1)) + ")^" + std::to_string(factor.multiplicity);
  }
  for (const auto& [base, e] : f.divisors) text += "/" + base.to_string() + "^" + std::to_string(e);
  return text;
}

inline std::string structure_at(const std::string& text, int p, const ParseOptions& options = {}) {
  return structure(*detail::bind_padic(Polynomial::parse(text, options), p, {}));
}

/// The ascending coefficients of f, multiplied out and without its errors.
inline std::vector<Rational> coefficients_of(const Factored<Int>& f) {
  IntPoly numerator(1);
  Int denominator = 1;
  for (const auto& factor : f.factors) {
    for (std::uint64_t i = 0; i < factor.multiplicity; ++i) {
      numerator = numerator * IntPoly(factor.terms);
    }
  }
  for (const auto& [base, multiplicity] : f.divisors) denominator *= pow(base, multiplicity);
  std::vector<Rational> result;
  for (std::size_t i = 0; i < numerator.length(); ++i) {
    result.emplace_back(numerator[i].to_integer(), denominator.to_integer()).canonicalize();
  }
  return result;
}

inline std::vector<Rational> coefficients_at(const std::string& text, int p) {
  return coefficients_of(*detail::bind_padic(Polynomial::parse(text), p, {}));
}

/// The message of the Expected that `call` throws.
template <class Expected, class Call>
std::string message_of(Call call) {
  try {
    call();
  } catch (const Expected& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline testing::AssertionResult mentions(const std::string& message, const std::string& words) {
  if (message.find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << message << "\" lacks \"" << words << '"';
}

/// The script must print 1 for each text.
inline void expect_pari_confirms(const std::string& script, const std::vector<std::string>& texts) {
  const auto lines = run_gp(script);
  ASSERT_EQ(lines.size(), texts.size());
  for (std::size_t i = 0; i < lines.size(); ++i) EXPECT_EQ(lines[i], "1") << texts[i];
}

/// Random expressions, each spelled as a person might and in fully bracketed PARI/GP.
class ExpressionSource {
 public:
  struct Spellings {
    std::string typed;
    std::string gp;
  };

  /// Leaves are drawn from `leaves` and small numbers, and denominators from `divisors`.
  ExpressionSource(std::vector<std::string> leaves, std::vector<std::string> divisors)
      : leaves_(std::move(leaves)), divisors_(std::move(divisors)) {}

  Spellings next(int depth) { return draw(depth, 0); }
  std::size_t below(std::size_t n) { return random_() % n; }
  std::string pick(const std::vector<std::string>& options) {
    return options[below(options.size())];
  }

 private:
  /// Brackets are added only where the result binds less tightly than `least`: sums are at level
  /// 0, products at 1, powers at 2.
  Spellings draw(int depth, int least) {
    if (depth == 0 || below(8) == 0) {
      const std::string leaf = below(3) == 0 ? std::to_string(below(12)) : pick(leaves_);
      return {leaf, leaf};
    }
    const std::size_t kind = below(10);
    const int level = kind < 5 ? 0 : kind < 8 ? 1 : 2;
    Spellings result = combine(kind, depth - 1);
    if (level < least) {
      result.typed =
          below(3) == 0 ? "\\left(" + result.typed + "\\right)" : "(" + result.typed + ")";
    }
    return {result.typed, "(" + result.gp + ")"};
  }

  Spellings combine(std::size_t kind, int depth) {
    const Spellings a = draw(depth, kind < 4 ? 0 : kind < 8 ? 1 : 3);
    if (kind == 4) return {pick({"-", "−"}) + a.typed, "-" + a.gp};
    if (kind == 7) {
      const std::string d = pick(divisors_);
      return {below(2) == 0 ? "\\frac{" + a.typed + "}{" + d + "}" : "(" + a.typed + ")/" + d,
              a.gp + "/" + d};
    }
    if (kind > 7) {
      const std::size_t e = below(4);
      const std::string n = std::to_string(e);
      const std::string raised = std::vector<std::string>{"⁰", "¹", "²", "³"}[e];
      return {a.typed + pick({"^" + n, "**" + n, "^{" + n + "}", raised}), a.gp + "^" + n};
    }
    const Spellings b = draw(depth, kind < 2 ? 0 : kind < 4 ? 1 : 2);
    if (kind < 2) return {a.typed + pick({"+", " + "}) + b.typed, a.gp + "+" + b.gp};
    if (kind < 4) return {a.typed + pick({"-", " – "}) + b.typed, a.gp + "-" + b.gp};
    if (below(2) == 0) return {"(" + a.typed + ")(" + b.typed + ")", a.gp + "*" + b.gp};
    return {a.typed + pick({"*", "·", " \\cdot "}) + b.typed, a.gp + "*" + b.gp};
  }

  std::vector<std::string> leaves_;
  std::vector<std::string> divisors_;
  std::mt19937 random_{2020};
};

}  // namespace igusa::test
