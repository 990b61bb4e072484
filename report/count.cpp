#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {

void append_count(std::string& out, const Subject& f, const Where& where, const Integer& count) {
  if (is_record(f.format())) {
    Record record(out, f, where);
    record.key("count").integer(count);
    record.close();
    return;
  }
  require_format(Topic::count, f.format());
  const Typesetter set(f.format());
  if (set.latex()) {
    out += "\\[" + f.echo() + " \\text{ has } " + count.get_str() +
           (count == 1 ? " \\text{ root mod } " : " \\text{ roots mod } ") + set.modulus(where) +
           "\\]\n";
  } else {
    out.append(f.echo()).append(" has ").append(count.get_str());
    out.append(count == 1 ? " root mod " : " roots mod ").append(set.modulus(where)) += '\n';
  }
}

}  // namespace igusa::report
