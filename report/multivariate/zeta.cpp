#include "report/digits.hpp"
#include "report/functions.hpp"
#include "report/multivariate/poles.hpp"

namespace igusa::report {
namespace {

using multivariate::Region;

/// "Z_3^2", or "(3 Z_3)^2" at the origin.
std::string region_text(const Typesetter& set, const Subject& f, const Ring& ring, Region region) {
  std::string line = set.ring(ring);
  if (region == Region::origin) {
    line = set.uniformizer_power(ring, "1") + " " + line;
    if (f.variables().size() > 1) line = "(" + line + ")";
  }
  return set.power(line, std::to_string(f.variables().size()));
}

void append_heading(std::string& out, const Typesetter& set, const Subject& f, const Ring& ring,
                    Region region) {
  append_opening(out, f);
  out += set.words(" on ") + region_text(set, f, ring, region) + set.variables_note(ring) +
         set.pick("\n", "");
}

Record open_zeta_record(std::string& out, const Subject& f, const Ring& ring, Region region) {
  Record record(out, f, ring, {"t", true});
  if (region == Region::origin) record.key("origin").boolean(true);
  return record;
}

/// "4/5", or "(p - 1)/p" at a long prime.
std::string density_text(const Typesetter& set, const Rational& density, const Integer& p) {
  std::string top = set.compact(density.get_num(), p);
  if (density.get_den() == 1) return top;
  const std::string bottom = set.compact(density.get_den(), p);
  if (set.latex()) return "\\frac{" + top + "}{" + bottom + "}";
  const auto bracketed = [](const std::string& text) {
    return text.find_first_of(" *") == std::string::npos ? text : "(" + text + ")";
  };
  return bracketed(top) + "/" + bracketed(bottom);
}

void append_solution_counts(std::string& out, const Typesetter& set, const multivariate::Zeta& z) {
  const std::size_t dimension = z.variables().size() - 1;
  const std::string exponent = dimension == 0 ? "0" : set.product(std::to_string(dimension), "k");
  const std::string scale =
      set.q_power(z.ring(), set.latex() || dimension < 2 ? exponent : "(" + exponent + ")");
  const std::optional<Rational> density = z.density();
  const std::string limit = density ? density_text(set, *density, z.ring().p()) : "";
  if (set.latex()) {
    out.append(latex_row) += "N_0, N_1, \\dots &= " + first_counts(set, z);
    if (!density) return;
    out.append(latex_row) += "\\lim N_k / " + scale + " &= " + limit;
    return;
  }
  const std::string ratio = dimension == 0 ? "N_k" : "N_k/" + scale;
  out += "\n\nNumber of solutions mod " + set.uniformizer_power(z.ring(), "k") + ":";
  out += "\n  N_0, N_1, ... = " + first_counts(set, z) + "\n  ";
  out += density ? "Density: " + ratio + " tends to " + limit
                 : "No density: " + ratio + " has no finite limit";
}

}  // namespace

void append_multivariate_zeta(std::string& out, const Subject& f, const multivariate::Zeta& zeta,
                              const ZetaView& view) {
  require_format(Topic::multivariate_zeta, f.format());
  const bool everywhere = zeta.region() == Region::everywhere;
  const Functions functions = Functions::of(zeta, view, everywhere);
  const std::vector<multivariate::Pole> poles = zeta.poles();
  functions.make_room_in(out);
  if (is_record(f.format())) {
    Record record = open_zeta_record(out, f, zeta.ring(), zeta.region());
    functions.write(record);
    write_poles(record, poles);
    if (everywhere) record.key("density").rational_if_any(zeta.density());
    record.close();
    return;
  }
  const Typesetter set(f.format(), zeta.ring());
  append_heading(out, set, f, zeta.ring(), zeta.region());
  functions.append(out, set, functions.zeta.function ? denominator_of(zeta) : Denominator{});
  if (poles.empty()) {
    out += set.pick("\n\nPoles: none", "");
  } else {
    out += set.pick("\n\nPoles: Re s = ", std::string(latex_row) + "\\operatorname{Re} s &= ");
    out += poles_text(set, poles) + set.pick("", " \\quad \\text{(poles)}");
  }
  if (everywhere) append_solution_counts(out, set, zeta);
  out += set.pick("\n", latex_close);
}

void append_zeta_series(std::string& out, const Subject& f, const Ring& ring, Region region,
                        std::span<const Rational> series) {
  require_format(Topic::multivariate_zeta, f.format());
  Functions functions;
  functions.zeta.series.emplace(series.begin(), series.end());
  if (region == Region::everywhere) {
    // The coefficient of t^k in P(t) is the measure of the set where v(f) >= k.
    std::vector<Rational>& measures = functions.poincare.series.emplace();
    Rational rest = 1;
    for (const Rational& exactly : series) {
      measures.push_back(rest);
      rest -= exactly;
    }
  }
  if (is_record(f.format())) {
    Record record = open_zeta_record(out, f, ring, region);
    functions.write(record);
    record.blanks(region == Region::everywhere ? 3 : 2);
    record.close();
    return;
  }
  const Typesetter set(f.format(), ring);
  append_heading(out, set, f, ring, region);
  functions.append(out, set, {});
  out += set.pick("\n\nPoles: unknown, since the whole of Z(t) is past a limit\n", latex_close);
}

std::string latex_formula(const multivariate::Zeta& zeta) {
  std::string text = "Z(t) = ";
  Typesetter(Notation::latex).append_factored(text, zeta.function(), denominator_of(zeta));
  return text;
}

}  // namespace igusa::report
