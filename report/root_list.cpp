// Root sets, one root at a time.
#include "report/digits.hpp"
#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {

bool RootLines::suits(Format format) noexcept {
  return format == Format::text || format == Format::json || format == Format::csv;
}

RootLines::RootLines(const Subject& f, const Where& where) : format_(f.format()) {
  if (where.extended()) extension_ = *where.ring;
  if (format_ == Format::text) {
    heading_ = "# " + f.echo() + " mod " + Typesetter(format_).modulus(where) + "\n";
    after_ = "\n";
    return;
  }
  // Write the line of the root 0, and keep what stands on either side of the digit.
  std::string line;
  Record record(line, f, where);
  record.key("root").integer(0);
  const std::size_t digit = line.rfind('0');
  record.close();
  before_ = line.substr(0, digit);
  after_ = line.substr(digit + 1);
}

void RootLines::append(std::string& out, const Integer& root) const {
  out += before_;
  if (extension_) {
    out += extension_->element(root);
  } else {
    append_digits(out, root);
  }
  out += after_;
}

void append_root_list(std::string& out, const Subject& f, const Where& where, const RootSet& roots,
                      const Limits& limits) {
  require_format(Topic::root_list, f.format());
  roots.require_listable();
  // An element of an extension takes up to some 20 characters for each digit.
  const Integer bits =
      roots.count() * (bit_length(roots.modulus()) + 8) * (where.extended() ? 64 : 1);
  if (bits > limits.result_bits) {
    throw LimitError("one list of all the roots needs about " + bits.get_str() +
                         " bits, past the result size limit of " +
                         std::to_string(limits.result_bits) +
                         "; list them as text, json or csv, or raise the limit with " +
                         std::string(name_of(Setting::result_bits)),
                     Setting::result_bits);
  }
  make_room(out, bits.get_ui() / 3);
  if (is_record(f.format())) {
    Record record(out, f, where, element_symbols(where));
    record.key("roots").list(roots, [&](const Integer& root) { record.element(root); });
    record.close();
    return;
  }
  const Typesetter set(Notation::latex);
  append_opening(out, f);
  out.append(latex_row) += "\\text{roots} &= \\{";
  std::string_view separator;
  for (const Integer& root : roots) {
    out.append(separator) += set.expression(element_text(where.ring, root));
    separator = ", ";
  }
  out.append("\\} \\bmod ").append(set.modulus(where)) += latex_close;
}

}  // namespace igusa::report
