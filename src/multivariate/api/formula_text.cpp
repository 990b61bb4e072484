// The formula for all primes, written out.
#include <algorithm>
#include <map>
#include <tuple>

#include "igusa/errors.hpp"
#include "igusa/multivariate/all_primes.hpp"

namespace igusa::multivariate {
namespace {

class FormulaWriter {
 public:
  explicit FormulaWriter(Notation notation) : latex_(notation == Notation::latex) {}

  [[nodiscard]] std::string quotient(const AllPrimes& all) const {
    const bool is_whole = all.denominator.empty();
    std::string top = product(all.numerator, latex_ || is_whole);
    if (is_whole) return top;
    const std::string bottom = product(all.denominator, latex_);
    if (latex_) return "\\frac{" + top + "}{" + bottom + "}";
    return top + "/" + (all.denominator.size() > 1 ? bracketed(bottom) : bottom);
  }

 private:
  static std::string bracketed(const std::string& text) { return "(" + text + ")"; }

  [[nodiscard]] std::string power(const std::string& base, std::uint64_t exponent) const {
    if (exponent <= 1) return exponent == 0 ? "" : base;
    return base + (latex_ ? "^{" : "^") + std::to_string(exponent) + (latex_ ? "}" : "");
  }

  void multiply(std::string& text, const std::string& factor) const {
    if (!text.empty() && !factor.empty()) text += latex_ ? " " : "*";
    text += factor;
  }

  static void add(std::string& text, bool is_negative, const std::string& term) {
    if (!text.empty()) text += is_negative ? " - " : " + ";
    if (text.empty() && is_negative) text += "-";
    text += term.empty() ? "1" : term;
  }

  /// A term without its sign. It is empty for 1.
  [[nodiscard]] std::string monomial(const Term& term) const {
    const Rational size = abs(term.coefficient);
    std::string text = size == 1 ? "" : size.get_str();
    multiply(text, power("p", term.exponents[0]));
    multiply(text, power("t", term.exponents[1]));
    return text;
  }

  /// The terms with the same counts stand together, by ascending t and then descending p.
  [[nodiscard]] std::string sum(const std::vector<Term>& terms) const {
    std::map<std::vector<std::uint64_t>, std::vector<const Term*>> groups;
    for (const Term& term : terms) {
      if (term.exponents.size() < 2) {
        throw InputError("a term of the formula lacks the exponents of p and t; give both");
      }
      groups[{term.exponents.rbegin(), term.exponents.rend() - 2}].push_back(&term);
    }
    std::string text;
    for (auto& [powers, group] : groups) {
      std::ranges::sort(group, [](const Term* a, const Term* b) {
        return std::tie(a->exponents[1], b->exponents[0]) <
               std::tie(b->exponents[1], a->exponents[0]);
      });
      std::string counts;
      for (std::size_t i = 1; i <= powers.size(); ++i) {
        const std::string index = std::to_string(i);
        multiply(counts,
                 power(latex_ ? "r_{" + index + "}" : "r" + index, powers[powers.size() - i]));
      }
      const bool is_negative = !counts.empty() && group[0]->coefficient < 0;
      std::string inner;
      for (const Term* term : group) {
        add(counts.empty() ? text : inner, (term->coefficient < 0) != is_negative, monomial(*term));
      }
      if (counts.empty()) continue;
      multiply(counts, group.size() > 1 ? bracketed(inner) : monomial(*group[0]));
      add(text, is_negative, counts);
    }
    return text.empty() ? "0" : text;
  }

  [[nodiscard]] std::string product(const std::vector<FormulaFactor>& factors, bool alone) const {
    std::string text;
    for (const auto& [terms, multiplicity] : factors) {
      const std::string base = sum(terms);
      const bool is_bare = base.size() == 1 || (alone && factors.size() == 1 && multiplicity == 1);
      multiply(text, power(is_bare ? base : bracketed(base), multiplicity));
    }
    return text.empty() ? "1" : text;
  }

  bool latex_;
};

}  // namespace

std::string AllPrimes::formula(Notation notation) const {
  return FormulaWriter(notation).quotient(*this);
}

}  // namespace igusa::multivariate
