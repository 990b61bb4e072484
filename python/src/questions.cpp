#include <string>
#include <utility>

#include "bindings.hpp"
#include "report/report.hpp"

namespace igusa::python {
namespace {

void bind_input(nb::module_& m) {
  nb::enum_<Method>(m, "Method").value("auto", Method::automatic).value("ideals", Method::ideals);
  m.attr("version") = std::string(version());
  m.attr("default_limits") = Limits{};

  nb::class_<Ring>(m, "Ring")
      .def_static("padic",
                  [](const Integer& p) {
                    const auto test = slow_call([](const Integer& n) { return Ring(n); });
                    return p.fits_ulong_p() ? Ring(p) : test(p);
                  })
      .def_static("parse", slow_call([](const std::string& name, const std::string& minimal) {
                    return Ring::parse(name, minimal);
                  }))
      .def("p", &Ring::p)
      .def("q", &Ring::q)
      .def("minimal_polynomial", [](const Ring& ring) { return ring.minimal_polynomial(); })
      .def("name", &Ring::to_string)
      .def("element", slow_call(&Ring::element))
      .def("code", slow_call([](const Ring& ring, const std::string& element, const Integer& k) {
             return ring.code(element, k);
           }));

  nb::class_<Polynomial>(m, "Polynomial")
      .def_static("parse",
                  slow_call([](const std::string& text, const std::optional<Ring>& over,
                               const Options& options) {
                    return Polynomial::parse(
                        text, {.over = over, .limits = options.limits, .cancel = options.cancel});
                  }),
                  nb::arg(), nb::arg().none(), nb::arg())
      .def_static("from_coefficients", slow_call([](const std::vector<Integer>& tops,
                                                    const std::vector<Integer>& bottoms) {
                    std::vector<Rational> ascending(tops.begin(), tops.end());
                    for (std::size_t i = 0; i < bottoms.size(); ++i) {
                      ascending.at(i).get_den() = bottoms[i];
                    }
                    return Polynomial::from_coefficients(ascending);
                  }))
      .def("text", slow_call([](const Polynomial& f) { return f.to_string(); }));

  nb::class_<Modulus>(m, "Modulus")
      .def_static("factor", slow_call(&Modulus::factor))
      .def_static("parse", slow<std::string, Options>(&Modulus::parse))
      .def("text", &Modulus::to_string);
}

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
      .def("latex", slow_call([](const RootSet& set) { return report::latex_formula(set); }));

  m.def("roots", slow_call([](const Polynomial& f, const Ring& ring, const Integer& k,
                              const Options& options) { return roots(f, ring, k, options); }));
  m.def("roots_modulo", slow_call([](const Polynomial& f, const Modulus& n,
                                     const Options& options) { return roots(f, n, options); }));
  m.def("padic_roots", slow_call(&padic_roots));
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
  bind_input(m);
  bind_zeta(m);
  bind_roots(m);
}

}  // namespace igusa::python
