// The commands and flags: the one list that the argument parser and --help both read.
#pragma once

#include <array>
#include <string_view>

#include "report/report.hpp"

namespace igusa::cli {

struct Command {
  std::string_view name;
  report::Topic topic;
  std::string_view usage;
  std::string_view summary;
  /// One a line.
  std::string_view examples;
};

inline constexpr std::array<Command, 7> commands{{
    {"zeta", report::Topic::zeta, "F -p P", "Z(t), P(t), the p-adic roots, N_k and the poles",
     "igusa zeta 'x^2*(x - 3)' -p 3\n"
     "igusa zeta 'x^3 - 2' --all-primes\n"
     "igusa zeta 'x^2 - T^3' --over 'GF(4)[[T]]' --format latex\n"
     "igusa zeta 'x^2 - 9' -p 3 --at 1/3 --terms 6\n"},
    {"count", report::Topic::count, "F -p P -k K", "the number of roots mod P^K, or with --mod N",
     "igusa count 'x^5 - x - 1' -p 2..1000 -k 1 --format csv\n"
     "igusa count 'x^2 - 17' -p 2 -k 10^18\n"
     "igusa count --input polynomials.txt --mod 360\n"},
    {"roots", report::Topic::roots, "F -p P -k K", "the roots as residue classes, or with --mod N",
     "igusa roots 'x^2 = 1' --mod 24 --list\n"
     "igusa roots 'x^2 - 1' -p 2 -k 1000\n"},
    {"padic-roots", report::Topic::padic_roots, "F -p P -k K", "the roots in Z_p, to K digits",
     "igusa padic-roots 'x^2 - 2' -p 7 -k 20\n"},
    {"ideals", report::Topic::ideals, "F -p P -k K", "the maximal split ideals, Delta and k_0",
     "igusa ideals 'x^4 - 1' -p 5 -k 3\n"},
    {"greenberg", report::Topic::greenberg, "F -p P -k K",
     "Greenberg's function at K, and its constants", "igusa greenberg 'x^2 - 1' -p 2 -k 3\n"},
    {"tree", report::Topic::tree, "F -p P", "the tree of balls",
     "igusa tree 'x^2*(x - 81)' -p 3\n"
     "igusa tree 'x^2*(x - 81)' -p 3 --format dot | dot -Tsvg > tree.svg\n"},
}};

struct Flag {
  std::string_view name;
  /// Empty for a flag that takes no value.
  std::string_view value;
  /// The commands that take it, joined by ", "; empty for all.
  std::string_view only;
  std::string_view summary;

  [[nodiscard]] bool suits(const Command& command) const;
};

inline constexpr std::array<Flag, 23> flags{{
    {"-p", "P", "", "a prime (2^255-19), a range (2..10^6) or a list (2,3,5)"},
    {"-k", "K", "count, roots, padic-roots, ideals, greenberg",
     "the exponent: an integer, a range or a list"},
    {"--mod", "N", "count, roots", "any modulus, a range or a list, in place of -p and -k"},
    {"--over", "RING", "", "Zp(3), Zq(9) or GF(4)[[T]], in place of -p"},
    {"--minimal-polynomial", "M", "", "that of the generator a of --over, as in 'a^2 + 1'"},
    {"--all-primes", "", "zeta", "one formula for Z(t) at every prime, in place of -p"},
    {"--at", "T", "zeta", "give only the values of Z and P at the rational t = T"},
    {"--terms", "N", "zeta", "give only N terms of the series of Z and P"},
    {"--list", "", "roots", "print each root, ascending, one a line"},
    {"--method", "NAME", "zeta, count", "the engine: auto (default) or ideals"},
    {"--input", "FILE", "", "one polynomial a line, in place of F; - is standard input"},
    {"--column", "NAME", "", "take them from this column of a CSV or TSV table"},
    {"--coefficients", "ORDER", "", "read a list such as [1, 0, -9]: ascending or descending"},
    {"--format", "NAME", "", "text (default), json, csv, latex, gp, sage, magma or dot"},
    {"--jobs", "N", "", "threads (default: all cores); output never depends on it"},
    {"--max-nesting", "N", "", "limit on the depth of brackets"},
    {"--max-degree", "N", "", "limit on the degree of an expanded polynomial"},
    {"--max-integer-bits", "N", "", "limit on the size of one integer"},
    {"--max-result-bits", "N", "", "limit on the size of one result"},
    {"--max-listed-roots", "N", "", "limit on the roots written one by one"},
    {"--factoring-effort", "N", "", "limit on factoring, in units of a few seconds"},
    {"--help", "", "", "show this help (also -h); after a command, only its part"},
    {"--version", "", "", "show the version"},
}};

inline bool Flag::suits(const Command& command) const {
  return only.empty() ||
         (" " + std::string(only) + ",").find(" " + std::string(command.name) + ",") !=
             std::string::npos;
}

}  // namespace igusa::cli
