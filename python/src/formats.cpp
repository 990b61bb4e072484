// Results as the command line writes them. All but Greenberg's function, which has no stored form,
// are written from the result's own fields, so one from a pickle is not computed again.
#include <string>

#include "bindings.hpp"
#include "report/report.hpp"

namespace igusa::python {
namespace {

using report::Subject;
using report::Topic;
using Text = const std::string&;

/// What `append` writes, under a header if the format is CSV.
template <class Append>
std::string written(Topic topic, const Polynomial& f, Text name, const report::Where& where,
                    Append append) {
  const report::Format format = report::parse_format(name);
  report::require_format(topic, format);
  std::string out;
  if (format == report::Format::csv) {
    report::append_csv_header(out, topic,
                              {.modulus = where.modulus != nullptr, .extended = where.extended()});
  }
  append(out, Subject(f, format));
  return out;
}

std::string write_zeta(const Polynomial& f, Text format, const Zeta& z) {
  return written(Topic::zeta, f, format, z.ring(),
                 [&](std::string& out, const Subject& s) { report::append_zeta(out, s, z); });
}

std::string write_all_primes(const Polynomial& f, Text format,
                             const std::vector<std::tuple<Polynomial, std::uint64_t>>& factors,
                             const std::vector<Zeta>& exceptional,
                             const std::vector<Integer>& undefined, const Integer& unfactored) {
  AllPrimes all{{}, exceptional, undefined, unfactored};
  for (const auto& [factor, multiplicity] : factors) all.factors.push_back({factor, multiplicity});
  return written(Topic::all_primes, f, format, {}, [&](std::string& out, const Subject& s) {
    report::append_all_primes(out, s, all);
  });
}

std::string write_root_set(const Polynomial& f, Text format, const report::Where& where,
                           const RootSet& set) {
  return written(Topic::roots, f, format, where, [&](std::string& out, const Subject& s) {
    report::append_roots(out, s, where, set);
  });
}

std::string write_roots(const Polynomial& f, Text format, const Ring& ring, const Integer& k,
                        const RootSet& set) {
  return write_root_set(f, format, {ring, k}, set);
}

std::string write_roots_modulo(const Polynomial& f, Text format, const Modulus& modulus,
                               const RootSet& set) {
  return write_root_set(f, format, modulus, set);
}

std::string write_padic_roots(const Polynomial& f, Text format, const Ring& ring, const Integer& k,
                              const std::vector<PadicRoot>& roots) {
  return written(Topic::padic_roots, f, format, ring, [&](std::string& out, const Subject& s) {
    report::append_padic_roots(out, s, ring, k, roots);
  });
}

std::string write_ideals(const Polynomial& f, Text format, const Ring& ring, const Integer& k,
                         const SplitIdeals& ideals) {
  return written(Topic::ideals, f, format, ring, [&](std::string& out, const Subject& s) {
    report::append_ideals(out, s, ring, k, ideals);
  });
}

std::string write_greenberg(const Polynomial& f, Text format, const Ring& ring, const Integer& k,
                            const Options& options) {
  return written(Topic::greenberg, f, format, ring, [&](std::string& out, const Subject& s) {
    report::append_greenberg(out, s, ring, k, greenberg(f, ring, options));
  });
}

std::string write_tree(const Polynomial& f, Text format, const Ring& ring,
                       const std::vector<TreeNode>& nodes) {
  // Python can build any list of nodes, and the writer relies on their order.
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i].parent >= i) throw InputError("a tree's node must come after its parent");
  }
  return written(Topic::tree, f, format, ring, [&](std::string& out, const Subject& s) {
    report::append_tree(out, s, ring, nodes);
  });
}

}  // namespace

void bind_formats(nb::module_& m) {
  m.def("write_zeta", slow_call(&write_zeta));
  m.def("write_all_primes", slow_call(&write_all_primes));
  m.def("write_roots", slow_call(&write_roots));
  m.def("write_roots_modulo", slow_call(&write_roots_modulo));
  m.def("write_padic_roots", slow_call(&write_padic_roots));
  m.def("write_ideals", slow_call(&write_ideals));
  m.def("write_greenberg", slow_call(&write_greenberg));
  m.def("write_tree", slow_call(&write_tree));
  m.def("write_function", slow_call([](const RationalFunction& function, bool latex) {
          return report::formula(function, latex ? Notation::latex : Notation::plain);
        }));
}

}  // namespace igusa::python
