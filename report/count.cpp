#include "report/digits.hpp"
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
  out.append(set.pick("", "\\[")).append(f.echo()).append(set.pick(" has ", " \\text{ has } "));
  append_digits(out, count);
  out.append(set.pick("", " \\text{")).append(count == 1 ? " root mod " : " roots mod ");
  out.append(set.pick("", "} ")).append(set.modulus(where)).append(set.pick("\n", "\\]\n"));
}

CountLines::CountLines(const Subject& f, const Integer& k) : f_(f), k_(k) {
  if (f.format() != Format::json && f.format() != Format::csv) return;
  // Write the line of p = 2 and the count 0, and keep what stands around those digits.
  std::string line;
  append_count(line, f, {Integer(2), k}, 0);
  before_echo_ = line.substr(0, line.find(f.echo()));
  line.erase(0, before_echo_.size() + f.echo().size());
  const std::size_t p = line.find('2');
  const std::size_t count = line.rfind('0');
  before_p_ = line.substr(0, p);
  before_count_ = line.substr(p + 1, count - p - 1);
  closing_ = line.substr(count + 1);
}

void CountLines::append(std::string& out, const Integer& p, const Integer& count) const {
  if (closing_.empty()) return append_count(out, f_, {p, k_}, count);
  out.append(before_echo_).append(f_.echo()).append(before_p_);
  append_digits(out, p);
  out += before_count_;
  append_digits(out, count);
  out += closing_;
}

}  // namespace igusa::report
