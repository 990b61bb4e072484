// Questions in one variable.
#include <optional>
#include <string>
#include <utility>

#include "bindings.hpp"
#include "report/report.hpp"

namespace igusa::python {
namespace {

void bind_zeta(nb::module_& m) {
  nb::class_<Zeta>(m, "Zeta")
      .def_static("load", slow<std::string, Limits>(&Zeta::load))
      .def("save", slow_call(&Zeta::save))
      .def("ring", [](const Zeta& z) { return z.ring(); })
      .def("roots", [](const Zeta& z) { return z.roots(); })
      .def("poles", &Zeta::poles)
      .def("stable_from", slow_call(&Zeta::stable_from))
      .def("function", slow_call(&Zeta::function))
      .def("poincare", slow_call(&Zeta::poincare))
      .def("series", slow_call(&Zeta::series))
      .def("poincare_series", slow_call(&Zeta::poincare_series))
      .def("value", slow_call(&Zeta::value))
      .def("poincare_value", slow_call(&Zeta::poincare_value))
      .def("count", slow_call(&Zeta::count))
      .def("equals", slow_call([](const Zeta& a, const Zeta& b) { return a == b; }))
      .def("latex", slow_call([](const Zeta& z) { return report::latex_formula(z); }));

  m.def("zeta", slow_call(&zeta));
  m.def("count", slow_call([](const Polynomial& f, const Ring& ring, const std::vector<Integer>& ks,
                              const Options& options) { return counts(f, ring, ks, options); }));
  m.def("count_modulo", slow_call([](const Polynomial& f, const Modulus& n,
                                     const Options& options) { return count(f, n, options); }));
  m.def("all_primes", slow_call([](const Polynomial& f, const Options& options) {
          AllPrimes all = zeta_all_primes(f, options);
          std::vector<std::tuple<std::string, std::uint64_t>> factors;
          for (const IrreducibleFactor& factor : all.factors) {
            factors.emplace_back(factor.polynomial.to_string(), factor.multiplicity);
          }
          return std::tuple(factors, all.exceptional, all.undefined, all.unfactored);
        }));
}

using Component = std::tuple<Ring, std::uint64_t, std::vector<ResidueClass>>;

std::vector<std::tuple<Integer, Integer>> class_pairs(const RootSet& set, const Options& options) {
  std::vector<std::tuple<Integer, Integer>> pairs;
  for (ResidueClass& c : set.classes(options)) {
    pairs.emplace_back(std::move(c.residue), std::move(c.modulus));
  }
  return pairs;
}

/// The roots, if each class holds just one: they are then listed already.
std::optional<std::vector<Integer>> singletons(const RootSet& set) {
  if (set.components().size() != 1) return {};
  const auto& [ring, k, classes] = set.components().front();
  if (!classes.empty() && classes.front().length != k) return {};
  std::vector<Integer> residues;
  residues.reserve(classes.size());
  for (const ResidueClass& root : classes) residues.push_back(root.residue);
  return residues;
}

void bind_roots(nb::module_& m) {
  // Copies of an iterator share their position.
  nb::class_<RootSet::Iterator>(m, "RootIterator")
      .def("take", slow_call([](RootSet::Iterator& root, std::size_t count) {
             std::vector<Integer> taken;
             for (; taken.size() < count && root != RootSet::end(); ++root) taken.push_back(*root);
             return taken;
           }));

  nb::class_<RootSet>(m, "RootSet")
      .def_static("from_components",
                  slow_call([](const std::vector<Component>& given, const Limits& limits) {
                    std::vector<RootComponent> components;
                    components.reserve(given.size());
                    for (const auto& [ring, k, classes] : given)
                      components.push_back({ring, k, classes});
                    return RootSet(std::move(components), limits);
                  }))
      .def("components",
           [](const RootSet& set) {
             std::vector<Component> components;
             for (const auto& [ring, k, classes] : set.components()) {
               components.emplace_back(ring, k, classes);
             }
             return components;
           })
      .def("classes", slow_call(&class_pairs))
      .def("modulus", slow_call(&RootSet::modulus))
      .def("count", slow_call(&RootSet::count))
      .def("contains", slow_call(&RootSet::contains))
      .def("begin", slow_call(&RootSet::begin))
      .def("require_listable", &RootSet::require_listable)
      .def("singletons", &singletons)
      .def("latex", slow_call([](const RootSet& set) { return report::latex_formula(set); }));

  m.def("roots", slow_call([](const Polynomial& f, const Ring& ring, const Integer& k,
                              const Options& options) { return roots(f, ring, k, options); }));
  m.def("roots_modulo", slow_call([](const Polynomial& f, const Modulus& n,
                                     const Options& options) { return roots(f, n, options); }));
  m.def("linear_roots", slow_call(&linear_roots));
  m.def("padic_roots", slow_call(&padic_roots));
  m.def("qp_roots", slow_call(&qp_roots));
  m.def("count_nonintegral_roots", slow_call(&count_nonintegral_roots));
  m.def("ideals", slow_call(&split_ideals));
  m.def("greenberg", slow_call([](const Polynomial& f, const Ring& ring, const Integer& k,
                                  const Options& options) {
          const Greenberg function = greenberg(f, ring, options);
          return std::tuple(function(k), function.constants());
        }));
  nb::enum_<TreeNode::Kind>(m, "NodeKind")
      .value("ball", TreeNode::Kind::ball)
      .value("chain", TreeNode::Kind::chain)
      .value("root", TreeNode::Kind::root);
  m.def("tree", slow_call(&tree));
}

}  // namespace

void bind_questions(nb::module_& m) {
  bind_zeta(m);
  bind_roots(m);
}

}  // namespace igusa::python
