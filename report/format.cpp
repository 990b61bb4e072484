// The formats and the topics: each has one entry here.
#include <algorithm>
#include <array>

#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

struct FormatEntry {
  std::string_view name;
  const Writer& (*writer)();
  /// Why a topic may not take it, if that is for the format to say.
  std::string_view restriction = {};
};

/// In the order of Format.
constexpr std::array<FormatEntry, 9> format_table{{
    {"text", nullptr},
    {"json", json_writer},
    {"csv", csv_writer},
    {"latex", nullptr},
    {"gp", gp_writer},
    {"sage", sage_writer},
    {"magma", magma_writer},
    {"dot", nullptr, "is only for a tree or a resolution"},
    {"svg", nullptr, "is only for a resolution or a Newton polyhedron"},
}};

constexpr unsigned bit(Format format) {
  return 1U << static_cast<unsigned>(format);
}

/// Every format but the pictures.
constexpr unsigned written_formats = bit(Format::dot) - 1;

struct TopicEntry {
  unsigned formats = written_formats;
  /// Why it takes no other.
  std::string_view restriction = {};
};

constexpr TopicEntry entry_of(Topic topic) {
  switch (topic) {
    case Topic::zeta:
    case Topic::count:
    case Topic::roots:
    case Topic::root_list:
    case Topic::padic_roots:
    case Topic::ideals:
    case Topic::greenberg:
    case Topic::multivariate_zeta:
    case Topic::topological:
      break;
    case Topic::all_primes:
      return {written_formats & ~bit(Format::csv), "cannot hold one formula for all primes"};
    case Topic::tree:
      return {bit(Format::text) | bit(Format::json) | bit(Format::dot), "cannot draw a tree"};
    case Topic::resolution:
      return {written_formats | bit(Format::dot) | bit(Format::svg)};
    case Topic::newton:
      return {written_formats | bit(Format::svg)};
  }
  return {};
}

std::string function_columns(const Columns& columns) {
  const auto both = [&](const std::string& suffix) {
    return "zeta" + suffix + "," + (columns.origin ? "" : "poincare" + suffix + ",");
  };
  std::string text = columns.origin ? "p,origin," : "p,";
  if (columns.view.at) text += "t," + both("_value");
  if (columns.view.terms) text += both("_series");
  return columns.view.at || columns.view.terms ? text : text + both("");
}

/// Those between the polynomial and the ring.
std::string own_columns(Topic topic, const Columns& columns) {
  const std::string modulus = columns.modulus ? "modulus," : "p,k,";
  switch (topic) {
    case Topic::zeta:
      return function_columns(columns) + "roots,stable_from,poles";
    case Topic::multivariate_zeta:
      return function_columns(columns) + "poles,pole_orders" + (columns.origin ? "" : ",density");
    case Topic::count:
      return modulus + "count";
    case Topic::roots:
      return modulus + (columns.modulus ? "count,p,k," : "count,") + "residue,class_modulus";
    case Topic::root_list:
      return modulus + "root";
    case Topic::padic_roots:
      return modulus + "residue,multiplicity,valuation" + (columns.digits ? ",digits" : "");
    case Topic::ideals:
      return modulus + "count,delta,k0,length,degree,generators";
    case Topic::greenberg:
      return modulus + "greenberg,n,c,s";
    case Topic::topological:
      return columns.origin ? "origin,zeta,poles,pole_orders,monodromy,eigenvalues,milnor_number,"
                              "eigenvalue_at_pole"
                            : "zeta,poles,pole_orders";
    case Topic::resolution:
      return "divisors,self_intersections,edges,branches";
    case Topic::newton:
      return "p,vertices,facets,candidate_poles,degenerate_faces";
    case Topic::all_primes:
    case Topic::tree:
      break;
  }
  return {};
}

const FormatEntry& entry_of(Format format) {
  return format_table[static_cast<std::size_t>(format)];
}

std::string names_among(unsigned formats) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < format_table.size(); ++i) {
    if ((formats & bit(static_cast<Format>(i))) != 0) names.emplace_back(format_table[i].name);
  }
  return joined(names, ", ");
}

}  // namespace

Format parse_format(std::string_view name) {
  const auto* found = std::find_if(format_table.begin(), format_table.end(),
                                   [&](const FormatEntry& entry) { return entry.name == name; });
  if (found == format_table.end()) {
    throw InputError("there is no format '" + shortened(name, 40) + "'; choose one of " +
                     names_among(~0U));
  }
  return static_cast<Format>(found - format_table.begin());
}

std::string format_names(Topic topic) {
  return names_among(entry_of(topic).formats);
}

void require_format(Topic topic, Format format) {
  if ((entry_of(topic).formats & bit(format)) != 0) return;
  const FormatEntry& entry = entry_of(format);
  const std::string_view cause =
      entry.restriction.empty() ? entry_of(topic).restriction : entry.restriction;
  throw InputError("the format " + std::string(entry.name) + " " + std::string(cause) +
                   "; choose one of " + format_names(topic));
}

const Writer* writer_of(Format format) noexcept {
  const auto writer = entry_of(format).writer;
  return writer == nullptr ? nullptr : &writer();
}

void append_quoted(std::string& out, std::string_view text, Format format) {
  const Writer* writer = writer_of(format);
  if (writer == nullptr) return append_string(out, text);
  Draft draft{out, {}, out.size()};
  writer->text(draft, text);
}

void append_csv_header(std::string& out, Topic topic, const Columns& columns) {
  require_format(topic, Format::csv);
  out.append("polynomial,").append(own_columns(topic, columns));
  if (columns.extended) out += ",over,q,minimal_polynomial";
  if (columns.variables) out += ",variables";
  if (columns.label) out += ",label";
  out += '\n';
}

}  // namespace igusa::report
