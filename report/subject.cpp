// What a result is about, and the words that open it.
#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

Notation notation_of(Format format) {
  return Typesetter(format).notation();
}

std::string echoed(std::string text, Format format) {
  constexpr std::size_t longest_in_prose = 160;
  if (format == Format::latex) return text;
  if (!is_record(format)) {
    return text.size() <= longest_in_prose ? std::move(text) : shortened(text, longest_in_prose);
  }
  std::string quoted;
  quoted.reserve(text.size() + 2);
  append_quoted(quoted, text, format);
  return quoted;
}

std::string equations_text(const multivariate::System& system, Format format) {
  if (is_record(format)) return system.to_string();
  std::vector<std::string> sides;
  for (const auto& f : system.polynomials()) sides.push_back(f.to_string(notation_of(format)));
  return joined(sides, Typesetter(format).pick(" = 0, ", " = 0,\\ "));
}

std::string latex_text(std::string_view plain) {
  std::string text;
  for (const char c : plain) {
    if (std::string_view("{}$&#_%").find(c) != std::string_view::npos) {
      text.append("\\") += c;
    } else if (std::string_view("\\^~<>|\"").find(c) != std::string_view::npos) {
      text += "{\\ttfamily\\char" + std::to_string(c) + "}";
    } else {
      text += c;
    }
  }
  return "\\text{" + text + "}";
}

void append_label(std::string& out, const Subject& f) {
  const auto& label = f.label();
  if (!label) return;
  const std::string text = printable(*label) + ": ";
  out += f.format() == Format::latex ? latex_text(text) : text;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe(text);
  for (std::size_t i = 0; i < safe.size(); ++i) {
    const auto c = static_cast<unsigned char>(safe[i]);
    if (c < ' ' || c == 0x7F) safe[i] = ' ';
    if (i > 0 && safe[i - 1] == '\xC2' && c < 0xA0) safe[i] = '\xA0';
  }
  return safe;
}

Subject::Subject(const Polynomial& f, Format format)
    : format_(format), echo_(echoed(f.to_string(notation_of(format)), format)) {}

Subject::Subject(const multivariate::System& system, Format format)
    : format_(format),
      echo_(echoed(equations_text(system, format), format)),
      variables_(system.variables()) {
  if (format != Format::latex) return;
  for (std::string& name : variables_) {
    name = multivariate::Polynomial::from_terms({name}, {{{1}, 1}}).to_string(Notation::latex);
  }
}

std::string variable_tuple(const Subject& f) {
  return f.variables().empty() ? "" : "(" + joined(f.variables(), ", ") + ")";
}

void append_opening(std::string& out, const Subject& f) {
  const Typesetter set(f.format());
  out += set.pick("", latex_open);
  append_label(out, f);
  out.append("f").append(variable_tuple(f)).append(set.pick(" = ", " &= ")).append(f.echo());
}

void append_equations(std::string& out, const Subject& f) {
  append_label(out, f);
  out.append(f.echo()).append(f.variables().empty() ? "" : " = 0");
}

void append_latex_question(std::string& out, const Subject& f) {
  if (f.variables().empty()) return append_opening(out, f);
  append_equations(out.append(latex_open) += '&', f);
  out += " \\text{ in } " + variable_tuple(f);
}

}  // namespace igusa::report
