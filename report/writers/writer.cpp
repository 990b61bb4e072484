#include "report/writers/writer.hpp"

#include "report/digits.hpp"
#include "report/typeset.hpp"
#include "src/shared/text/long_scan.hpp"

namespace igusa::report {

void append_string(std::string& out, std::string_view text) {
  const auto special = [](char c) {
    const bool is_control = static_cast<unsigned char>(c) < ' ';
    return detail::is_among<'"', '\\'>(c) != is_control;
  };
  out += '"';
  while (true) {
    const std::size_t plain = detail::find_rare(text, 0, special);
    out += text.substr(0, plain);
    if (plain == text.size()) break;
    const char c = text[plain];
    out += c == '"' ? "\\\"" : c == '\\' ? "\\\\" : c == '\n' ? "\\n" : " ";
    text.remove_prefix(plain + 1);
  }
  out += '"';
}

void Writer::integer(Draft& draft, const Integer& n) const {
  append_digits(draft.out, n);
}

void Writer::number(Draft& draft, std::uint64_t n) const {
  append_digits(draft.out, n);
}

void Writer::rational(Draft& draft, const Rational& r) const {
  append_digits(draft.out, r.get_num());
  if (r.get_den() == 1) return;
  draft.out += '/';
  append_digits(draft.out, r.get_den());
}

void Writer::text(Draft& draft, std::string_view value) const {
  append_string(draft.out, value);
}

void Writer::function(Draft& draft, const RationalFunction& function) const {
  polynomial(draft, function.numerator);
  draft.out += '/';
  polynomial(draft, function.denominator);
}

void Writer::polynomial(Draft& draft, const Monomials& terms) const {
  draft.out += '(';
  append_terms(draft.out, terms, draft.symbols.variable);
  draft.out += ')';
}

}  // namespace igusa::report
