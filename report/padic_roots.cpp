#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

void write_padic_root(Record& record, const PadicRoot& root) {
  record.key("residue").element(root.residue);
  record.key("multiplicity").number(root.multiplicity);
  record.key("valuation").number(root.valuation);
}

}  // namespace

void append_padic_roots(std::string& out, const Subject& f, const Ring& ring, const Integer& k,
                        std::span<const PadicRoot> roots) {
  require_format(Topic::padic_roots, f.format());
  const Where where(ring, k);
  if (f.format() == Format::csv) {
    const auto nothing_shared = [](Record&) {};
    return append_rows(out, f, where, roots, 3, nothing_shared, write_padic_root);
  }
  if (is_record(f.format())) {
    Record record(out, f, where, element_symbols(where));
    record.key("roots").table(roots, [&](const PadicRoot& r) { write_padic_root(record, r); });
    record.close();
    return;
  }
  const Typesetter set(f.format());
  append_opening(out, f);
  out += set.pick(" has ", " \\text{ has ") + counted(roots.size(), "root") +
         set.pick(" in ", " in } ") + set.ring(ring) + set.generator_note(&ring);
  for (const PadicRoot& root : roots) {
    out += set.pick("\n  ", latex_row) + set.pick("", "&");
    out += set.expression(ring.element(root.residue));
    out += " + O(" + set.uniformizer_power(ring, k.get_str()) +
           set.pick("), multiplicity e = ", "), \\quad e = ") + std::to_string(root.multiplicity) +
           set.pick(", valuation nu = ", ", \\quad \\nu = ") + std::to_string(root.valuation);
  }
  out += set.pick("\n", latex_close);
}

}  // namespace igusa::report
