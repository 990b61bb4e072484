// One chunk of a sweep. Answers are gathered without the GIL and cross together at the end.
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bindings.hpp"

namespace igusa::python {
namespace {

/// Lets Python stop chunks that are running on other threads.
struct StopSwitch {
  std::shared_ptr<CancelFlag> flag = std::make_shared<CancelFlag>(false);
};

template <class Answer>
struct Chunk {
  struct Failure {
    /// How many primes were answered before it.
    std::size_t position;
    Integer p;
    std::exception_ptr error;
  };

  std::vector<Integer> primes;
  std::vector<Answer> answers;
  std::vector<Failure> failures;

  SweepErrorHandler recorder() {
    return [this](const Integer& p, const Error& /*error*/) {
      failures.push_back({primes.size(), p, std::current_exception()});
    };
  }

  nb::tuple to_tuple() && {
    nb::list errors;
    for (const auto& [position, p, error] : failures) {
      errors.append(nb::make_tuple(position, p, exception_for(error)));
    }
    return nb::make_tuple(std::move(primes), std::move(answers), errors);
  }
};

/// A tuple is the two ends of a range, and a list is itself.
Primes primes_from(nb::handle given) {
  auto numbers = nb::cast<std::vector<Integer>>(given);
  if (nb::isinstance<nb::tuple>(given)) return PrimeRange{numbers.at(0), numbers.at(1)};
  return numbers;
}

/// Runs `sweep(chunk, options)`, which owns its arguments.
template <class Answer, class Sweep>
nb::tuple run_chunk(Sweep sweep, Options options, const std::optional<StopSwitch>& stop) {
  return interruptible([sweep = std::move(sweep), options, stop](const CancelFlag& cancel) mutable {
           options.cancel = stop ? stop->flag.get() : &cancel;
           Chunk<Answer> chunk;
           sweep(chunk, options);
           return chunk;
         })
      .to_tuple();
}

nb::tuple counts_chunk(const Polynomial& f, nb::handle primes, const std::vector<Integer>& ks,
                       const Options& options, const std::optional<StopSwitch>& stop) {
  auto sweep = [f, ks, primes = primes_from(primes)](Chunk<Integer>& chunk, const Options& set) {
    const auto keep = [&](const Integer& p, std::span<const Integer> counts) {
      chunk.primes.push_back(p);
      chunk.answers.insert(chunk.answers.end(), counts.begin(), counts.end());
    };
    sweep_counts(f, primes, ks, keep, set, chunk.recorder());
  };
  return run_chunk<Integer>(std::move(sweep), options, stop);
}

nb::tuple zeta_chunk(const Polynomial& f, nb::handle primes, const Options& options,
                     const std::optional<StopSwitch>& stop) {
  auto sweep = [f, primes = primes_from(primes)](Chunk<Zeta>& chunk, const Options& set) {
    const auto keep = [&](const Zeta& z) {
      chunk.primes.push_back(z.ring().p());
      chunk.answers.push_back(z);
    };
    sweep_zeta(f, primes, keep, set, chunk.recorder());
  };
  return run_chunk<Zeta>(std::move(sweep), options, stop);
}

}  // namespace

void bind_sweep(nb::module_& m) {
  nb::class_<StopSwitch>(m, "StopSwitch").def(nb::init()).def("stop", [](StopSwitch& s) {
    *s.flag = true;
  });
  m.def("sweep_counts", &counts_chunk, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
        nb::arg().none());
  m.def("sweep_zeta", &zeta_chunk, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  m.def("primes_among", slow_call([](const std::vector<Integer>& numbers, const Options& options) {
          std::vector<Integer> primes;
          for (const Integer& n : numbers) {
            for_each_prime(
                {n, n}, [&](const Integer& p) { primes.push_back(p); }, options);
          }
          return primes;
        }));
}

}  // namespace igusa::python
