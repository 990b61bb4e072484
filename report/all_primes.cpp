#include "report/record.hpp"
#include "report/typeset.hpp"

namespace igusa::report {
namespace {

/// The name of the number of roots mod p of the factor with this index.
std::string root_count_name(const Typesetter& set, std::size_t index) {
  return set.pick("r", "r_{") + std::to_string(index + 1) + set.pick("", "}");
}

std::string generic_formula(const Typesetter& set, const AllPrimes& all) {
  std::string text = "1";
  for (std::size_t i = 0; i < all.factors.size(); ++i) {
    const std::string power = set.power("t", std::to_string(all.factors[i].multiplicity));
    text.append(" - ").append(root_count_name(set, i));
    text.append(set.pick("*(1 - ", " \\frac{1 - ")).append(power);
    text.append(set.pick(")/(p - ", "}{p - ")).append(power).append(set.pick(")", "}"));
  }
  return text;
}

void append_all_primes_record(std::string& out, const Subject& f, const AllPrimes& all) {
  const Typesetter set(Notation::plain);
  std::string names = "p,t";
  for (std::size_t i = 0; i < all.factors.size(); ++i) names += "," + root_count_name(set, i);
  Record record(out, f, {}, {names, true});
  record.key("formula").expression(generic_formula(set, all));
  record.key("factors").table(all.factors, [&](const IrreducibleFactor& factor) {
    record.key("polynomial").text(factor.polynomial.to_string());
    record.key("multiplicity").number(factor.multiplicity);
  });
  record.key("exceptional").table(all.exceptional, [&](const Zeta& z) {
    record.key("p").integer(z.ring().p());
    record.key("zeta").function(z.function());
  });
  record.key("undefined").list(all.undefined, [&](const Integer& p) { record.integer(p); });
  record.key("unfactored").integer(all.unfactored);
  record.close();
}

void append_exceptions(std::string& out, const Typesetter& set, const AllPrimes& all) {
  const std::string row = set.pick("\n  ", latex_row);
  const auto start = [&](const Integer& p) {
    out += row + set.pick("p = ", "p &= ") + p.get_str() + set.pick(": ", ": \\quad ");
  };
  for (const Zeta& z : all.exceptional) {
    start(z.ring().p());
    out += "Z(t) = ";
    set.append_factored(out, z.function(), z);
  }
  for (const Integer& p : all.undefined) {
    start(p);
    out += set.pick("f is not integral", "f \\text{ is not integral}");
  }
  if (all.unfactored != 1) {
    out += row + set.pick("p dividing ", "p &\\mid ") + all.unfactored.get_str() +
           set.pick(": left out, since that number is not factored (see --factoring-effort)",
                    ": \\quad \\text{left out}");
  }
}

}  // namespace

void append_all_primes(std::string& out, const Subject& f, const AllPrimes& all) {
  require_format(Topic::all_primes, f.format());
  if (is_record(f.format())) return append_all_primes_record(out, f, all);
  const Typesetter set(f.format());
  const bool exceptions = !all.exceptional.empty() || !all.undefined.empty() || all.unfactored != 1;
  append_opening(out, f);
  out += set.pick(", with t = p^-s\n\n", ", \\quad t = p^{-s}");
  out += set.pick(exceptions ? "At every prime p but those below:\n  " : "At every prime p:\n  ",
                  latex_row);
  out += set.pick("Z(t) = ", "Z(t) &= ") + generic_formula(set, all);
  if (exceptions) out += set.pick("", " \\quad \\text{except at the primes below}");
  for (std::size_t i = 0; i < all.factors.size(); ++i) {
    out += set.pick("\n  ", latex_row) + root_count_name(set, i) +
           set.pick(" = the number of roots mod p of ",
                    " &= \\text{the number of roots mod $p$ of } ") +
           Subject(all.factors[i].polynomial, f.format()).echo();
  }
  if (exceptions) out += set.pick("\n\nExceptions:", "");
  append_exceptions(out, set, all);
  out += set.pick("\n", latex_close);
}

}  // namespace igusa::report
