// A Sage dict. Sage reads a string in the same way with and without its preparser, so whatever is
// not a plain integer is made from one.
#include "report/digits.hpp"
#include "report/typeset.hpp"
#include "report/writers/writer.hpp"

namespace igusa::report {
namespace {

class SageWriter final : public Writer {
 public:
  void begin(Draft& draft) const override { draft.out += '{'; }
  void end(Draft& draft) const override { draft.out += '}'; }

  void key(Draft& draft, std::string_view name, bool first) const override {
    json_writer().key(draft, name, first);
  }

  [[nodiscard]] std::string_view constant(Constant value) const override {
    if (value == Constant::infinity) return "Infinity";
    return value == Constant::yes ? "True" : value == Constant::no ? "False" : "None";
  }

  void integer(Draft& draft, const Integer& n) const override {
    // Python refuses a literal of over 4,300 digits.
    const bool literal = bit_length(n) <= 14'000;
    if (!literal) draft.out += "ZZ(\"";
    append_digits(draft.out, n);
    if (!literal) draft.out += "\")";
  }

  void rational(Draft& draft, const Rational& r) const override {
    draft.out += "QQ(\"";
    Writer::rational(draft, r);
    draft.out += "\")";
  }

  void expression(Draft& draft, std::string_view plain) const override {
    const Symbols& symbols = draft.symbols;
    draft.out.append(symbols.field ? "QQ[\"" : "ZZ[\"").append(symbols.names);
    draft.out.append(symbols.field ? "\"].fraction_field()(\"" : "\"](\"").append(plain) += "\")";
  }

 private:
  void polynomial(Draft& draft, const Monomials& terms) const override {
    draft.out.append("QQ[\"").append(draft.symbols.variable) += "\"](\"";
    append_terms(draft.out, terms, draft.symbols.variable);
    draft.out += "\")";
  }
};

}  // namespace

const Writer& sage_writer() {
  static const SageWriter writer;
  return writer;
}

}  // namespace igusa::report
