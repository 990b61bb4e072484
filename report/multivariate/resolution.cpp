#include <array>

#include "report/dual_graph.hpp"
#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

using multivariate::Resolution;

void append_resolution_record(std::string& out, const Subject& f, const Resolution& resolution) {
  Record record(out, f, {});
  record.key("divisors").table(resolution.divisors, [&](const Resolution::Divisor& divisor) {
    record.key("n").number(divisor.n);
    record.key("nu").number(divisor.nu);
  });
  record.key("self_intersections").list(resolution.divisors, [&](const auto& divisor) {
    record.signed_number(divisor.self_intersection);
  });
  record.key("edges").list(resolution.edges, [&](const auto& edge) {
    record.numbers(std::array{edge.first, edge.second});
  });
  record.key("branches").table(resolution.branches, [&](const Resolution::Branch& branch) {
    record.key("divisor");
    if (branch.divisor) {
      record.number(std::uint64_t{*branch.divisor});
    } else {
      record.constant(Constant::nothing);
    }
    record.key("multiplicity").number(branch.multiplicity);
  });
  record.close();
}

void append_divisors(std::string& out, const Typesetter& set, const Resolution& resolution) {
  for (std::size_t i = 0; i < resolution.divisors.size(); ++i) {
    const auto& [n, nu, self_intersection] = resolution.divisors[i];
    Rational pole(-Integer(gmp_word(nu)), Integer(gmp_word(n)));
    pole.canonicalize();
    out += set.pick("\n  E", std::string(latex_row) + "E_{") + std::to_string(i + 1);
    out += set.pick(": (N, nu) = (", "} &: (N, \\nu) = (") + std::to_string(n) + ", " +
           std::to_string(nu) + "),";
    out += set.words(" self-intersection ") + std::to_string(self_intersection) + ",";
    out += set.words(" candidate pole ") + set.rational(pole);
  }
}

void append_latex_edges(std::string& out, const Resolution& resolution) {
  const auto name = [](std::size_t i) { return "E_{" + std::to_string(i + 1) + "}"; };
  std::vector<std::string> edges;
  for (const auto& [a, b] : resolution.edges) edges.push_back(name(a) + " \\cap " + name(b));
  if (!edges.empty()) out.append(latex_row) += "&\\text{crossings: } " + joined(edges, ",\\ ");
  for (const auto& [divisor, multiplicity] : resolution.branches) {
    out.append(latex_row) += "&\\text{a branch of multiplicity " + std::to_string(multiplicity);
    out += divisor ? " meets } " + name(*divisor) : "}";
  }
}

}  // namespace

void append_resolution(std::string& out, const Subject& f, const Resolution& resolution) {
  require_format(Topic::resolution, f.format());
  if (is_record(f.format())) return append_resolution_record(out, f, resolution);
  if (f.format() == Format::dot) return append_dual_graph_dot(out, resolution, opening(f));
  if (f.format() == Format::svg) return append_dual_graph_svg(out, resolution, opening(f));
  const Typesetter set(f.format());
  append_opening(out, f);
  out +=
      set.words(" is resolved at the origin by " + counted(resolution.divisors.size(), "blow-up"));
  append_divisors(out, set, resolution);
  if (set.latex()) {
    append_latex_edges(out, resolution);
    out += latex_close;
  } else {
    out += "\n\nDual graph, with an arrow for each branch:\n";
    append_dual_graph_text(out, resolution);
  }
}

}  // namespace igusa::report
