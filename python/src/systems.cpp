// Questions in several variables.
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "bindings.hpp"
#include "report/report.hpp"

namespace igusa::python {
namespace {

using multivariate::System;

void bind_multivariate_zeta(nb::module_& m) {
  using Z = multivariate::Zeta;
  nb::class_<Z>(m, "MultivariateZeta")
      .def_static("load", slow<std::string, Limits>(&Z::load))
      .def("save", slow_call(&Z::save))
      .def("ring", [](const Z& z) { return z.ring(); })
      .def("origin", [](const Z& z) { return z.region() == multivariate::Region::origin; })
      .def("poles", slow_call(&Z::poles))
      .def("density", slow_call(&Z::density))
      .def("function", slow_call(&Z::function))
      .def("poincare", slow_call(&Z::poincare))
      .def("series", slow_call(&Z::series))
      .def("poincare_series", slow_call(&Z::poincare_series))
      .def("value", slow_call(&Z::value))
      .def("poincare_value", slow_call(&Z::poincare_value))
      .def("count", slow_call(&Z::count))
      .def("equals", slow_call([](const Z& a, const Z& b) { return a == b; }))
      .def("latex", slow_call([](const Z& z) { return report::latex_formula(z); }));

  m.def("multivariate_zeta",
        slow_call([](const System& f, const Ring& ring, bool origin, const Options& options) {
          return multivariate::zeta(only(f), ring, region_for(origin), options);
        }));
  m.def("zeta_series", slow_call([](const System& f, const Ring& ring, std::size_t terms,
                                    bool origin, const Options& options) {
          return multivariate::zeta_series(only(f), ring, terms, region_for(origin), options);
        }));
}

/// A position among solutions, which copies share. It has a flag of its own, since the library's
/// iterator outlives the call that makes it.
class SolutionWalk {
 public:
  explicit SolutionWalk(multivariate::Solutions solutions)
      : state_(std::make_shared<State>(std::move(solutions))) {}

  [[nodiscard]] std::vector<std::vector<Integer>> take(std::size_t count) const {
    auto& [solutions, cancel, last] = *state_;
    std::vector<std::vector<Integer>> taken;
    while (taken.size() < count && last != multivariate::Solutions::end()) {
      if (last) {
        ++*last;
      } else {
        last = solutions.begin(&cancel);
      }
      if (last != multivariate::Solutions::end()) taken.push_back(**last);
    }
    return taken;
  }

  void stop() const { state_->cancel = true; }

 private:
  struct State {
    explicit State(multivariate::Solutions all) : solutions(std::move(all)) {}

    multivariate::Solutions solutions;
    CancelFlag cancel = false;
    std::optional<multivariate::Solutions::Iterator> last;
  };

  std::shared_ptr<State> state_;
};

void bind_solutions(nb::module_& m) {
  nb::class_<SolutionWalk>(m, "SolutionWalk")
      .def("take", slow_call(&SolutionWalk::take))
      .def("stop", &SolutionWalk::stop);
  using multivariate::Solutions;
  nb::class_<Solutions>(m, "Solutions")
      .def("count", slow_call([](const Solutions& all, const Options& options) {
             return all.count(options.cancel);
           }))
      .def("require_listable", slow_call([](const Solutions& all, const Options& options) {
             all.require_listable(options.cancel);
             return true;
           }))
      .def("begin", [](const Solutions& all) { return SolutionWalk(all); });

  m.def("count", slow_call([](const System& system, const Ring& ring,
                              const std::vector<Integer>& ks, const Options& options) {
          return multivariate::counts(system, ring, ks, options);
        }));
  m.def("count_modulo",
        slow_call([](const System& system, const Modulus& n, const Options& options) {
          return multivariate::count(system, n, options);
        }));
  m.def("roots", slow_call([](const System& system, const Ring& ring, const Integer& k,
                              const Options& options) {
          return multivariate::roots(system, ring, k, options);
        }));
  m.def("roots_modulo",
        slow_call([](const System& system, const Modulus& n, const Options& options) {
          return multivariate::roots(system, n, options);
        }));
  m.def("solutions", slow_call([](const System& system, const Ring& ring, const Integer& k,
                                  const Options& options) {
          return multivariate::solutions(system, ring, k, options);
        }));
  m.def("solutions_modulo",
        slow_call([](const System& system, const Modulus& n, const Options& options) {
          return multivariate::solutions(system, n, options);
        }));
}

std::vector<System> as_systems(const std::vector<multivariate::Polynomial>& polynomials) {
  return {polynomials.begin(), polynomials.end()};
}

std::vector<multivariate::Polynomial> as_polynomials(const std::vector<System>& systems) {
  std::vector<multivariate::Polynomial> polynomials;
  polynomials.reserve(systems.size());
  for (const System& system : systems) polynomials.push_back(only(system));
  return polynomials;
}

void bind_all_primes(nb::module_& m) {
  using multivariate::AllPrimes;
  using Factors = std::vector<multivariate::FormulaFactor>;
  nb::class_<AllPrimes>(m, "MultivariateAllPrimes")
      .def_static("from_fields",
                  [](const Factors& numerator, const Factors& denominator,
                     const std::vector<System>& counts, const std::vector<System>& conditions,
                     const std::vector<multivariate::Zeta>& exceptional,
                     const std::vector<Integer>& undefined, const std::vector<Integer>& unanswered,
                     const Integer& unfactored) {
                    return AllPrimes{numerator,
                                     denominator,
                                     as_polynomials(counts),
                                     as_polynomials(conditions),
                                     exceptional,
                                     undefined,
                                     unanswered,
                                     unfactored};
                  })
      .def("formula", slow_call([](const AllPrimes& all) { return all.formula(); }))
      .def("at", slow_call(&AllPrimes::at));
  m.def("multivariate_all_primes",
        slow_call([](const System& f, bool origin, const Options& options) {
          const AllPrimes all = multivariate::zeta_all_primes(only(f), region_for(origin), options);
          return std::tuple(all.numerator, all.denominator, as_systems(all.counts),
                            as_systems(all.conditions), all.exceptional, all.undefined,
                            all.unanswered, all.unfactored);
        }));
}

void bind_singularities(nb::module_& m) {
  m.def("topological", slow_call([](const System& f, bool origin, const Options& options) {
          return multivariate::topological_zeta(only(f), region_for(origin), options);
        }));
  m.def("monodromy", slow_call([](const System& f, const Options& options) {
          return multivariate::monodromy(only(f), options);
        }));
  m.def("shows", &multivariate::Monodromy::shows);
  m.def("resolution", slow_call([](const System& f, const Options& options) {
          return multivariate::resolution(only(f), options);
        }));
  m.def(
      "newton",
      slow_call([](const System& f, const std::optional<Ring>& ring, const Options& options) {
        const auto polyhedron = ring ? multivariate::newton_polyhedron(only(f), *ring, options)
                                     : multivariate::newton_polyhedron(only(f), options);
        std::vector<std::tuple<std::string, std::vector<std::size_t>, std::size_t, bool>> faces;
        for (const auto& [polynomial, vertices, dimension, compact] : polyhedron.degenerate_faces) {
          faces.emplace_back(polynomial.to_string(), vertices, dimension, compact);
        }
        return std::tuple(polyhedron.exponents, polyhedron.vertices, polyhedron.facets, faces);
      }));
}

}  // namespace

void bind_systems(nb::module_& m) {
  bind_multivariate_zeta(m);
  bind_solutions(m);
  bind_all_primes(m);
  bind_singularities(m);
}

}  // namespace igusa::python
