// Proofs from one prime: polynomials that keep their degrees modulo it, and are squarefree or
// coprime there, are so in characteristic 0. A failed proof says nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "igusa/options.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// A polynomial modulo a word-size prime.
using SparseImage = Terms<std::uint64_t>;

/// Nothing if the prime divides the leading coefficient.
std::optional<SparseImage> sparse_image(const Terms<Int>& f, std::uint64_t prime);

/// Whether the polynomials are shown coprime, or f squarefree, modulo the prime. Enormous degrees
/// are within reach when one side is short, or both are binomials; that covers every trinomial f.
bool proves_coprime(SparseImage a, SparseImage b, std::uint64_t prime, const Options& options);
bool proves_squarefree(const SparseImage& f, std::uint64_t prime, const Options& options);

/// The same over Z, with a prime of its own.
bool proves_coprime(const Terms<Int>& a, const Terms<Int>& b, const Options& options);
bool proves_squarefree(const Terms<Int>& f, const Options& options);

/// Whether the factors have a small total degree and are shown squarefree and pairwise coprime.
/// Allocates nothing.
bool proves_small_product_squarefree(const std::vector<Factor<Int>>& factors);

/// For each factor, whether it is shown squarefree and coprime to all the others. Shows nothing if
/// some factor is very sparse.
std::vector<bool> proves_isolated(const std::vector<Factor<Int>>& factors, const Options& options);

}  // namespace igusa::detail
