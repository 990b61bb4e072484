// A PARI/GP Map.
#include <cctype>

#include "report/typeset.hpp"
#include "report/writers/writer.hpp"

namespace igusa::report {
namespace {

class GpWriter final : public Writer {
 public:
  void begin(Draft& draft) const override { draft.out += "Map(["; }
  void end(Draft& draft) const override { draft.out += "])"; }

  void key(Draft& draft, std::string_view name, bool first) const override {
    draft.out.append(first ? "\"" : "; \"").append(name).append("\", ");
  }

  [[nodiscard]] std::string_view constant(Constant value) const override {
    if (value == Constant::infinity) return "oo";
    return value == Constant::yes ? "1" : value == Constant::no ? "0" : "[]";
  }

  /// Quotes each name, so that it means the indeterminate whatever the session has assigned.
  void expression(Draft& draft, std::string_view plain) const override {
    // GP's parser recurses on each term of a sum, so a longer one is written as a sum of sums.
    constexpr std::size_t longest_sum = 500;
    std::string& out = draft.out;
    const std::size_t start = out.size();
    std::size_t terms = 1;
    int depth = 0;
    for (std::size_t i = 0; i < plain.size(); ++i) {
      const char c = plain[i];
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      const bool joins = depth == 0 && i > 0 && (c == '+' || c == '-');
      if (joins && terms++ % longest_sum == 0) out += ") + (";
      if (is_letter(c) && (i == 0 || !is_letter(plain[i - 1]))) out += '\'';
      out += c;
    }
    if (terms > longest_sum) out.insert(start, "(") += ')';
  }

 private:
  static bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

  void polynomial(Draft& draft, const Monomials& terms) const override {
    std::string sum;
    append_terms(sum, terms, draft.symbols.variable);
    draft.out += '(';
    expression(draft, sum);
    draft.out += ')';
  }
};

}  // namespace

const Writer& gp_writer() {
  static const GpWriter writer;
  return writer;
}

}  // namespace igusa::report
