#pragma once

#include <span>
#include <vector>

#include "igusa/modulus.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

/// N_k, the number of roots of f mod p^k, for any k >= 0. Unlike zeta(), it looks no deeper than k.
Integer count(const Polynomial& f, const Ring& ring, const Integer& k, const Options& options = {});

/// N_k for each of `ks`, from one descent.
std::vector<Integer> counts(const Polynomial& f, const Ring& ring, std::span<const Integer> ks,
                            const Options& options = {});

/// The number of roots of f modulo any positive integer.
Integer count(const Polynomial& f, const Modulus& modulus, const Options& options = {});

}  // namespace igusa
