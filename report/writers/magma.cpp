// A Magma record, which declares its own format and binds its own names.
#include <algorithm>

#include "report/writers/writer.hpp"

namespace igusa::report {
namespace {

class MagmaWriter final : public Writer {
 public:
  void begin(Draft& /*draft*/) const override {}

  void end(Draft& draft) const override {
    std::string& out = draft.out;
    out.insert(draft.start, "rec<recformat<" + draft.fields + "> | ");
    out += '>';
    std::size_t rank = 0;
    for (std::string_view rest = draft.symbols.names; !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(','));
      out.append(" where ").append(name).append(" is R.").append(std::to_string(++rank));
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    }
    if (rank == 0) return;
    out += draft.symbols.field ? " where R is RationalFunctionField(Rationals()"
                               : " where R is PolynomialRing(Integers()";
    out += rank > 1 ? ", " + std::to_string(rank) + ")" : ")";
  }

  void key(Draft& draft, std::string_view name, bool first) const override {
    draft.out.append(first ? "" : ", ").append(name).append(" := ");
    draft.fields.append(first ? "" : ", ").append(name);
  }

  /// A sequence needs one type for its items, which tuples that hold [] do not have.
  void open(Draft& draft, Bracket bracket) const override {
    draft.out += bracket == Bracket::tuple ? "<" : bracket == Bracket::table ? "[* " : "[";
  }

  void shut(Draft& draft, Bracket bracket) const override {
    draft.out += bracket == Bracket::tuple ? ">" : bracket == Bracket::table ? " *]" : "]";
  }

  [[nodiscard]] std::string_view constant(Constant value) const override {
    if (value == Constant::infinity) return "Infinity()";
    return value == Constant::yes ? "true" : value == Constant::no ? "false" : "[]";
  }

  void rational(Draft& draft, const Rational& r) const override {
    Writer::rational(draft, r);
    if (r.get_den() == 1) draft.out += "/1";
  }

  void expression(Draft& draft, std::string_view plain) const override {
    draft.out.append("R!(").append(plain) += ')';
  }

 private:
  void polynomial(Draft& draft, const Monomials& terms) const override {
    draft.out += "R!";
    Writer::polynomial(draft, terms);
  }
};

}  // namespace

const Writer& magma_writer() {
  static const MagmaWriter writer;
  return writer;
}

}  // namespace igusa::report
