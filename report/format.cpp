// The formats: their names, what each can hold, and how each quotes text.
#include <algorithm>
#include <array>

#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

constexpr std::array<std::string_view, 8> format_names{"text", "json", "csv",   "latex",
                                                       "gp",   "sage", "magma", "dot"};
constexpr std::size_t longest_echo = 160;

bool can_write(Topic topic, Format format) {
  if (format == Format::text || format == Format::json) return true;
  if (topic == Topic::tree) return format == Format::dot;
  return format != Format::dot && (topic != Topic::all_primes || format != Format::csv);
}

/// A spreadsheet evaluates a cell that starts with a sign, and reads 1/2 as a date. Brackets stop
/// both, and leave a formula that means the same and can be read back.
std::string inert_cell(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash != std::string_view::npos && slash == text.rfind('/') &&
      text.find_first_not_of("-0123456789/") == std::string_view::npos) {
    return "(" + std::string(text.substr(0, slash)) + ")/(" + std::string(text.substr(slash + 1)) +
           ")";
  }
  if (text.find_first_of("-+=@") == 0) return "(" + std::string(text) + ")";
  return std::string(text);
}

void append_cell(std::string& out, std::string_view text) {
  const std::string cell = inert_cell(text);
  if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) {
    out += cell;
    return;
  }
  out += '"';
  for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

std::string_view own_columns(Topic topic, const Columns& columns) {
  switch (topic) {
    case Topic::count:
      return "count";
    case Topic::roots:
      return columns.modulus ? "count,p,k,residue,class_modulus" : "count,residue,class_modulus";
    case Topic::root_list:
      return "root";
    case Topic::padic_roots:
      return "residue,multiplicity,valuation";
    case Topic::ideals:
      return "count,delta,k0,length,degree,generators";
    case Topic::greenberg:
      return "greenberg,n,c,s";
    default:
      return "roots,stable_from,poles";
  }
}

}  // namespace

Format parse_format(std::string_view name) {
  const auto* found = std::find(format_names.begin(), format_names.end(), name);
  if (found == format_names.end()) {
    throw InputError("there is no format '" + shortened(name, 40) + "'; choose one of " +
                     joined({format_names.begin(), format_names.end()}, ", "));
  }
  return static_cast<Format>(found - format_names.begin());
}

void require_format(Topic topic, Format format) {
  if (can_write(topic, format)) return;
  std::vector<std::string> possible;
  for (std::size_t i = 0; i < format_names.size(); ++i) {
    if (can_write(topic, static_cast<Format>(i))) possible.emplace_back(format_names[i]);
  }
  const std::string cause = topic == Topic::tree    ? "cannot draw a tree"
                            : format == Format::dot ? "is only for a tree"
                                                    : "cannot hold one formula for all primes";
  throw InputError("the format " + std::string(format_names[static_cast<std::size_t>(format)]) +
                   " " + cause + "; choose one of " + joined(possible, ", "));
}

void append_quoted(std::string& out, std::string_view text, Format format) {
  if (format == Format::csv) return append_cell(out, text);
  const auto special = [](char c) {
    return c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ';
  };
  out += '"';
  while (true) {
    const auto plain =
        static_cast<std::size_t>(std::find_if(text.begin(), text.end(), special) - text.begin());
    out += text.substr(0, plain);
    if (plain == text.size()) break;
    const char c = text[plain];
    out += c == '"' ? "\\\"" : c == '\\' ? "\\\\" : c == '\n' ? "\\n" : " ";
    text.remove_prefix(plain + 1);
  }
  out += '"';
}

Subject::Subject(const Polynomial& f, Format format) : format_(format) {
  if (format == Format::latex) {
    echo_ = f.to_string(Notation::latex);
  } else if (is_record(format)) {
    const std::string plain = f.to_string();
    echo_.reserve(plain.size() + 2);
    append_quoted(echo_, plain, format);
  } else {
    echo_ = shortened(f.to_string(), longest_echo);
  }
}

void append_csv_header(std::string& out, Topic topic, const Columns& columns) {
  require_format(topic, Format::csv);
  if (topic == Topic::zeta) {
    out += "polynomial,p,";
    if (columns.view.at) out += "t,zeta_value,poincare_value,";
    if (columns.view.terms) out += "zeta_series,poincare_series,";
    if (!columns.view.at && !columns.view.terms) out += "zeta,poincare,";
  } else {
    out += columns.modulus ? "polynomial,modulus," : "polynomial,p,k,";
  }
  out += own_columns(topic, columns);
  out += columns.extended ? ",over,q,minimal_polynomial\n" : "\n";
}

}  // namespace igusa::report
