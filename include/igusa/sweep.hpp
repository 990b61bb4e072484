#pragma once

#include <functional>
#include <span>
#include <variant>
#include <vector>

#include "igusa/errors.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/zeta.hpp"

namespace igusa {

/// The primes p with first <= p <= last.
struct PrimeRange {
  Integer first;
  Integer last;
};

/// A range, or a list in any order. A listed number that is not prime is an InputError at its turn.
using Primes = std::variant<PrimeRange, std::vector<Integer>>;

/// Told of a prime at which there is no answer, such as one that divides a denominator; the sweep
/// then goes on. It runs inside the catch block, so it may rethrow. Without one, the error
/// propagates.
using SweepErrorHandler = std::function<void(const Integer& p, const Error& error)>;

/// Calls `visit` with each prime of the range, ascending.
void for_each_prime(const PrimeRange& range, const std::function<void(const Integer& p)>& visit,
                    const Options& options = {});

/// Calls `visit` with N_k for each of `ks` at each prime in turn, in constant memory. Polynomials
/// of small degree go through SIMD lanes, one prime a lane. A sweep runs on the calling thread; to
/// use more, sweep parts of the range at once with the same f, which is prepared only once.
void sweep_counts(const Polynomial& f, const Primes& primes, std::span<const Integer> ks,
                  const std::function<void(const Integer& p, std::span<const Integer>)>& visit,
                  const Options& options = {}, const SweepErrorHandler& on_error = {});

/// The same for zeta functions.
void sweep_zeta(const Polynomial& f, const Primes& primes,
                const std::function<void(const Zeta&)>& visit, const Options& options = {},
                const SweepErrorHandler& on_error = {});

}  // namespace igusa
