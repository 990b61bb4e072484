#include "report/record.hpp"

#include <algorithm>

#include "report/digits.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

constexpr std::uint64_t largest_json_number = std::uint64_t{1} << 53U;
/// Python refuses a literal of over 4,300 digits.
constexpr std::size_t longest_python_literal_bits = 14'000;
/// GP's parser recurses on each term of a sum, so a longer one is written as a sum of sums.
constexpr std::size_t longest_gp_sum = 500;
/// A modulus that would take longer than its answer to write out is echoed as its factors.
constexpr Limits echoed_modulus{.integer_bits = std::uint64_t{1} << 22U};

/// Quotes each name, so that it means the indeterminate whatever the GP session has assigned.
void append_gp_expression(std::string& out, std::string_view plain) {
  const std::size_t start = out.size();
  std::size_t terms = 1;
  int depth = 0;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const char c = plain[i];
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    const bool joins = depth == 0 && i > 0 && (c == '+' || c == '-');
    if (joins && terms++ % longest_gp_sum == 0) out += ") + (";
    if ((c >= 'a' && c <= 'z') || c == 'T') out += '\'';
    out += c;
  }
  if (terms > longest_gp_sum) out.insert(start, "(") += ')';
}

}  // namespace

bool is_record(Format format) noexcept {
  return format != Format::text && format != Format::latex && format != Format::dot;
}

Symbols element_symbols(const Where& where) {
  if (!where.extended()) return {};
  return {where.ring->kind() == Ring::Kind::power_series ? "T,a" : "a"};
}

Record::Record(std::string& out, const Subject& f, const Where& where, const Symbols& symbols)
    : out_(out), format_(f.format()), where_(where), symbols_(symbols), start_(out.size()) {
  if (format_ == Format::json || format_ == Format::sage) out_ += '{';
  if (format_ == Format::gp) out_ += "Map([";
  key("polynomial").separate();
  out_ += f.echo();
  if (where.modulus != nullptr) echo_modulus();
  if (where.p != nullptr) key("p").integer(*where.p);
  if (where.extended() && format_ != Format::csv) echo_ring();
  if (where.k != nullptr) key("k").number(*where.k);
}

void Record::echo_modulus() {
  key("modulus");
  try {
    integer(where_.modulus->value(echoed_modulus));
  } catch (const LimitError&) {
    text(where_.modulus->to_string());
  }
}

void Record::echo_ring() {
  key("over").text(where_.ring->to_string());
  key("q").integer(where_.ring->q());
  if (!where_.ring->minimal_polynomial().empty()) {
    key("minimal_polynomial").text(minimal_polynomial_text(*where_.ring));
  } else if (format_ == Format::csv) {
    blanks(1);
  }
}

void Record::close() {
  // In CSV the ring comes last, so that every other column keeps its place.
  if (format_ == Format::csv && where_.extended()) echo_ring();
  if (format_ == Format::json || format_ == Format::sage) out_ += '}';
  if (format_ == Format::gp) out_ += "])";
  if (format_ == Format::magma) bind_magma_names();
  out_ += '\n';
}

void Record::bind_magma_names() {
  out_.insert(start_, "rec<recformat<" + fields_ + "> | ");
  out_ += '>';
  std::size_t rank = 0;
  for (std::string_view rest = symbols_.names; !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find(','));
    out_.append(" where ").append(name).append(" is R.").append(std::to_string(++rank));
    rest.remove_prefix(std::min(rest.size(), name.size() + 1));
  }
  if (rank == 0) return;
  out_ += symbols_.field ? " where R is RationalFunctionField(Rationals()"
                         : " where R is PolynomialRing(Integers()";
  out_ += rank > 1 ? ", " + std::to_string(rank) + ")" : ")";
}

void Record::separate() {
  if (!fresh_) {
    out_ += ',';
    if (format_ != Format::csv || depth_ > 0) out_ += ' ';
  }
  fresh_ = false;
}

Record& Record::key(std::string_view name) {
  if (format_ == Format::csv || (depth_ > 0 && format_ != Format::json)) return *this;
  if (format_ == Format::magma) {
    separate();
    out_.append(name).append(" := ");
    fields_.append(fields_.empty() ? "" : ", ").append(name);
  } else {
    const bool gp = format_ == Format::gp;
    if (!fresh_) out_.append(gp ? "; " : ", ", 2);
    out_ += '"';
    out_.append(name).append(gp ? "\", " : "\": ", 3);
  }
  fresh_ = true;
  return *this;
}

void Record::integer(const Integer& n) {
  separate();
  if (format_ == Format::json) {
    out_ += '"';
    append_digits(out_, n);
    out_ += '"';
  } else if (format_ == Format::sage && bit_length(n) > longest_python_literal_bits) {
    out_ += "ZZ(\"";
    append_digits(out_, n);
    out_ += "\")";
  } else {
    append_digits(out_, n);
  }
}

void Record::number(std::uint64_t n) {
  separate();
  const bool quoted = format_ == Format::json && n > largest_json_number;
  if (quoted) out_ += '"';
  append_digits(out_, n);
  if (quoted) out_ += '"';
}

void Record::number(const Integer& n) {
  if (n.fits_ulong_p()) {
    number(std::uint64_t{n.get_ui()});
  } else {
    integer(n);
  }
}

void Record::bound(std::optional<std::uint64_t> n) {
  if (n) return number(*n);
  separate();
  if (format_ == Format::json) out_ += "null";
  if (format_ == Format::gp) out_ += "oo";
  if (format_ == Format::sage) out_ += "Infinity";
  if (format_ == Format::magma) out_ += "Infinity()";
}

void Record::rational(const Rational& r) {
  if (format_ == Format::csv && depth_ == 0) return text(r.get_str());
  separate();
  if (format_ == Format::json) out_ += '"';
  if (format_ == Format::sage) out_ += "QQ(\"";
  append_digits(out_, r.get_num());
  if (r.get_den() != 1 || format_ == Format::magma) {
    out_ += '/';
    append_digits(out_, r.get_den());
  }
  if (format_ == Format::json) out_ += '"';
  if (format_ == Format::sage) out_ += "\")";
}

void Record::rationals(std::span<const Rational> values) {
  list(values, [&](const Rational& r) { rational(r); });
}

void Record::text(std::string_view value) {
  separate();
  if (format_ == Format::csv && depth_ > 0) {
    out_ += value;
  } else {
    append_quoted(out_, value, format_);
  }
}

void Record::expression(std::string_view plain) {
  if (format_ == Format::json || format_ == Format::csv) return text(plain);
  separate();
  if (format_ == Format::gp) append_gp_expression(out_, plain);
  if (format_ == Format::magma) out_.append("R!(").append(plain).append(")");
  if (format_ == Format::sage) {
    // Sage reads a string in the same way with and without its preparser.
    out_.append(symbols_.field ? "QQ[\"" : "ZZ[\"").append(symbols_.names);
    out_.append(symbols_.field ? "\"].fraction_field()(\"" : "\"](\"").append(plain).append("\")");
  }
}

void Record::element(const Integer& code) {
  if (where_.extended()) {
    expression(where_.ring->element(code));
  } else {
    integer(code);
  }
}

void Record::polynomial(const Monomials& terms) {
  if (format_ == Format::json) {
    out_ += '[';
    for (const Monomial& term : terms) {
      if (&term != &terms.front()) out_ += ',';
      out_ += '[';
      fresh_ = true;
      number(term.exponent);
      out_.append(",\"", 2);
      append_digits(out_, term.coefficient);
      out_.append("\"]", 2);
    }
    out_ += ']';
    fresh_ = false;
  } else if (format_ == Format::gp) {
    std::string sum;
    append_terms(sum, terms, "t");
    out_ += '(';
    append_gp_expression(out_, sum);
    out_ += ')';
  } else {
    out_ += format_ == Format::sage ? "QQ[\"t\"](\"" : format_ == Format::magma ? "R!(" : "(";
    append_terms(out_, terms, "t");
    out_ += format_ == Format::sage ? "\")" : ")";
  }
}

void Record::function(const RationalFunction& function) {
  separate();
  const bool json = format_ == Format::json;
  if (json) out_ += "{\"numerator\": ";
  polynomial(function.numerator);
  out_ += json ? ", \"denominator\": " : "/";
  polynomial(function.denominator);
  if (json) out_ += '}';
}

void Record::blanks(std::size_t count) {
  out_.append(count, ',');
}

void Record::open(Bracket bracket) {
  separate();
  if (format_ == Format::csv && depth_ == 0) out_ += '"';
  if (bracket == Bracket::tuple) {
    out_ += format_ == Format::json ? '{' : format_ == Format::magma ? '<' : '[';
  } else {
    out_ += '[';
    // A Magma sequence needs one type for its items, which tuples that hold [] do not have.
    if (format_ == Format::magma && bracket == Bracket::table) out_ += "* ";
  }
  ++depth_;
  fresh_ = true;
}

void Record::shut(Bracket bracket) {
  --depth_;
  fresh_ = false;
  if (bracket == Bracket::tuple) {
    out_ += format_ == Format::json ? '}' : format_ == Format::magma ? '>' : ']';
  } else {
    if (format_ == Format::magma && bracket == Bracket::table) out_ += " *";
    out_ += ']';
  }
  if (format_ == Format::csv && depth_ == 0) out_ += '"';
}

}  // namespace igusa::report
