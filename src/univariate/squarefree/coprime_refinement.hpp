// Coprime refinement over any ring, given its squarefree decomposition and its gcd.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "shared/arith/guard.hpp"
#include "shared/arith/terms.hpp"

namespace igusa::detail {

/// a = common * first and b = common * second, up to constants, with `common` their gcd.
template <class Polynomial>
struct CommonFactor {
  Polynomial common;
  Polynomial first;
  Polynomial second;
};

/// The largest m such that f is a polynomial in x^m.
template <class Coefficient>
std::uint64_t exponent_gcd(const Terms<Coefficient>& f) {
  std::uint64_t m = 0;
  for (std::size_t i = 0; i < f.size() && m != 1; ++i) m = std::gcd(m, f[i].exponent);
  return m;
}

/// g, where f = g(x^m).
template <class Coefficient>
Terms<Coefficient> deflated(Terms<Coefficient> f, std::uint64_t m) {
  for (auto& term : f) term.exponent /= m;
  return f;
}

/// g(x^m).
template <class Coefficient>
Terms<Coefficient> inflated(Terms<Coefficient> g, std::uint64_t m) {
  for (auto& term : g) term.exponent *= m;
  return g;
}

/// Divides f != 0 by the largest power of x, and returns its exponent.
template <class Coefficient>
std::uint64_t remove_power_of_x(Terms<Coefficient>& f) {
  const std::uint64_t order = f.front().exponent;
  for (auto& term : f) term.exponent -= order;
  return order;
}

/// A growing list of squarefree, pairwise coprime factors. A Domain has a type Coefficient and,
/// for non-constant polynomials with a nonzero constant term:
///
///     std::vector<Factor<Coefficient>> squarefree_parts(g, m)      the parts of g(x^m)
///     std::optional<CommonFactor<Terms<Coefficient>>> split(a, b)  nothing if they are coprime
template <class Domain>
class CoprimeBasis {
 public:
  using Coefficient = typename Domain::Coefficient;
  using Part = Factor<Coefficient>;

  CoprimeBasis(const Domain& domain, const Options& options) : domain_(domain), options_(options) {}

  void multiply(Part factor) {
    const std::uint64_t order = remove_power_of_x(factor.terms);
    power_of_x_ = checked_sum(power_of_x_, checked_product(order, factor.multiplicity));
    changed_ = changed_ || order > 1 || (order == 1 && power_of_x_ != factor.multiplicity);
    if (degree(factor.terms) == 0) return;
    const std::uint64_t m = exponent_gcd(factor.terms);
    for (Part& part : domain_.squarefree_parts(deflated(std::move(factor.terms), m), m)) {
      changed_ = changed_ || part.multiplicity > 1;
      part.multiplicity = checked_product(part.multiplicity, factor.multiplicity);
      insert(std::move(part));
    }
    // The parts of one factor are coprime already, so they join the basis together.
    for (Part& part : pending_) parts_.push_back(std::move(part));
    pending_.clear();
  }

  /// Whether some factor had a repeated root, or shared one with another.
  [[nodiscard]] bool changed() const { return changed_; }

  std::vector<Part> parts() && {
    std::erase_if(parts_, [](const Part& part) { return degree(part.terms) == 0; });
    if (power_of_x_ > 0) parts_.push_back({{{1, Coefficient(Int(1))}}, power_of_x_});
    return std::move(parts_);
  }

 private:
  void insert(Part part) {
    for (Part& old : parts_) {
      if (degree(old.terms) == 0) continue;
      check_cancelled(options_);
      const std::uint64_t m = std::gcd(exponent_gcd(old.terms), exponent_gcd(part.terms));
      auto split = m == 1 ? domain_.split(old.terms, part.terms)
                          : domain_.split(deflated(old.terms, m), deflated(part.terms, m));
      if (!split) continue;
      changed_ = true;
      pending_.push_back({inflated(std::move(split->common), m),
                          checked_sum(old.multiplicity, part.multiplicity)});
      old.terms = inflated(std::move(split->first), m);
      part.terms = inflated(std::move(split->second), m);
      if (degree(part.terms) == 0) return;
    }
    pending_.push_back(std::move(part));
  }

  const Domain& domain_;
  const Options& options_;
  std::vector<Part> parts_;
  std::vector<Part> pending_;
  std::uint64_t power_of_x_ = 0;
  bool changed_ = false;
};

/// The contract of refine.hpp. The domain also has isolated(factors), which marks some of those
/// that are squarefree and coprime to all the others, so that they need not be compared in pairs.
template <class Domain, class Coefficient>
std::vector<Factor<Coefficient>> coprime_refinement(std::vector<Factor<Coefficient>> factors,
                                                    const Domain& domain, const Options& options) {
  const std::vector<bool> isolated =
      factors.size() > 1 ? domain.isolated(factors) : std::vector<bool>(factors.size());
  CoprimeBasis<Domain> basis(domain, options);
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (!isolated[i]) basis.multiply(factors[i]);
  }
  if (!basis.changed()) return factors;
  std::vector<Factor<Coefficient>> parts = std::move(basis).parts();
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (isolated[i]) parts.push_back(std::move(factors[i]));
  }
  return parts;
}

}  // namespace igusa::detail
