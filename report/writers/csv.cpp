// A row under a header, in which a spreadsheet evaluates no cell. A list is one quoted cell.
#include "report/report.hpp"
#include "report/writers/writer.hpp"

namespace igusa::report {
namespace {

constexpr std::string_view formula_signs = "-+=@";

void append_doubling_quotes(std::string& out, std::string_view text) {
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
}

/// Appends the parts as one cell.
void append_cell(std::string& out, std::initializer_list<std::string_view> parts) {
  bool plain = true;
  for (const std::string_view part : parts) {
    plain = plain && part.find_first_of(",;\"\t\r\n") == std::string_view::npos;
  }
  if (!plain) out += '"';
  for (const std::string_view part : parts) {
    if (plain) {
      out += part;
    } else {
      append_doubling_quotes(out, part);
    }
  }
  if (!plain) out += '"';
}

class CsvWriter final : public Writer {
 public:
  [[nodiscard]] bool tabular() const override { return true; }
  [[nodiscard]] bool names(std::size_t /*depth*/) const override { return false; }

  void begin(Draft& /*draft*/) const override {}
  void end(Draft& /*draft*/) const override {}
  void key(Draft& /*draft*/, std::string_view /*name*/, bool /*first*/) const override {}
  void comma(Draft& draft) const override { draft.out += draft.depth == 0 ? "," : ", "; }

  void open(Draft& draft, Bracket /*bracket*/) const override {
    draft.out += draft.depth == 0 ? "\"[" : "[";
  }

  void shut(Draft& draft, Bracket /*bracket*/) const override {
    draft.out += draft.depth == 0 ? "]\"" : "]";
  }

  [[nodiscard]] std::string_view constant(Constant value) const override {
    return value == Constant::yes ? "true" : value == Constant::no ? "false" : "";
  }

  void rational(Draft& draft, const Rational& r) const override { text(draft, r.get_str()); }

  /// A spreadsheet evaluates a cell that starts with a sign, and reads 1/2 as a date. Brackets stop
  /// both, and leave a formula that means the same and can be read back.
  void text(Draft& draft, std::string_view value) const override {
    if (draft.depth > 0) return append_doubling_quotes(draft.out, value);
    const std::size_t slash = value.find('/');
    if (slash != std::string_view::npos && slash == value.rfind('/') &&
        value.find_first_not_of("-0123456789/") == std::string_view::npos) {
      append_cell(draft.out, {"(", value.substr(0, slash), ")/(", value.substr(slash + 1), ")"});
    } else if (!value.empty() && formula_signs.find(value[0]) != std::string_view::npos) {
      append_cell(draft.out, {"(", value, ")"});
    } else {
      append_cell(draft.out, {value});
    }
  }

  /// An apostrophe is the spreadsheets' own mark of text.
  void label(Draft& draft, std::string_view value) const override {
    const std::string safe = printable(value);
    const std::size_t sign = safe.find_first_of(formula_signs);
    const bool formula = sign != std::string::npos && sign == safe.find_first_not_of(' ');
    append_cell(draft.out, {formula ? "'" : "", safe});
  }
};

}  // namespace

const Writer& csv_writer() {
  static const CsvWriter writer;
  return writer;
}

}  // namespace igusa::report
