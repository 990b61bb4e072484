#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <vector>

#include "igusa/modulus.hpp"
#include "igusa/numbers.hpp"
#include "igusa/options.hpp"
#include "igusa/polynomial.hpp"
#include "igusa/ring.hpp"

namespace igusa {

namespace detail {
class AscendingRoots;
}  // namespace detail

/// The codes (see Ring) congruent to `residue` modulo `modulus` = q^length.
struct ResidueClass {
  Integer residue;
  Integer modulus;
  std::uint64_t length = 0;

  bool operator==(const ResidueClass&) const = default;
};

/// The roots modulo one prime power: disjoint maximal classes, by modulus, then residue.
struct RootComponent {
  Ring ring;
  std::uint64_t k = 0;
  std::vector<ResidueClass> classes;

  bool operator==(const RootComponent&) const = default;
};

/// The residues that lie in some class of every component. It is an input range over them in
/// ascending order, which makes each root only when it is reached.
class RootSet {
 public:
  class Iterator {
   public:
    using value_type = Integer;
    using difference_type = std::ptrdiff_t;

    const Integer& operator*() const;
    Iterator& operator++();
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t end) const;

   private:
    friend class RootSet;
    explicit Iterator(std::shared_ptr<detail::AscendingRoots> roots) : roots_(std::move(roots)) {}
    std::shared_ptr<detail::AscendingRoots> roots_;
  };

  /// Rebuilds a set from components(). Throws InputError if they are not of that form.
  explicit RootSet(std::vector<RootComponent> components, const Limits& limits = {});

  /// One for each prime power of the modulus, by ascending p.
  [[nodiscard]] const std::vector<RootComponent>& components() const& noexcept {
    return components_;
  }
  [[nodiscard]] std::vector<RootComponent> components() const&& { return components_; }
  /// The maximal classes modulo the whole modulus, by modulus, then residue: one for each choice of
  /// a class in every component, whose lengths it adds. Throws LimitError if they are too many.
  [[nodiscard]] std::vector<ResidueClass> classes(const Options& options = {}) const;
  /// The product of q^k over the components.
  [[nodiscard]] Integer modulus() const;
  [[nodiscard]] Integer count() const;
  /// Whether any integer (or code) is a root; it need not be reduced.
  [[nodiscard]] bool contains(const Integer& value) const;

  /// An iterator stays valid after the set is gone.
  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] static std::default_sentinel_t end() noexcept { return {}; }
  /// Throws LimitError if a list of all the roots would pass Limits::listed_roots.
  void require_listable() const;

  bool operator==(const RootSet& other) const { return components_ == other.components_; }

 private:
  std::vector<RootComponent> components_;
  Limits limits_;
};

/// The roots of f mod p^k, as at most max(1, deg f) classes.
RootSet roots(const Polynomial& f, const Ring& ring, const Integer& k, const Options& options = {});

/// The roots of f modulo any positive integer.
RootSet roots(const Polynomial& f, const Modulus& modulus, const Options& options = {});

/// The `count` integers first, first + step, ..., which are all in [0, n). With no roots, all three
/// are 0.
struct LinearRoots {
  Integer count;
  Integer first;
  Integer step;

  bool operator==(const LinearRoots&) const = default;
};

/// The roots of f mod n >= 1 by Euclid's algorithm, so n is not factored. No value unless f is
/// exact, over Q and of degree at most 1.
std::optional<LinearRoots> linear_roots(const Polynomial& f, const Integer& n,
                                        const Options& options = {});

/// A root in the ring itself, with e and nu as in RootGroup.
struct PadicRoot {
  Integer residue;
  std::uint64_t multiplicity = 0;
  std::uint64_t valuation = 0;

  bool operator==(const PadicRoot&) const = default;
};

/// The distinct roots of f != 0 in the ring to k digits, by residue, multiplicity and valuation.
/// If f is not integral, nu is that of the least multiple p^j f that is.
/// Newton's iteration makes the time nearly linear in k.
std::vector<PadicRoot> padic_roots(const Polynomial& f, const Ring& ring, const Integer& k,
                                   const Options& options = {});

/// A root in Q_p, with e and nu as in PadicRoot. Outside Z_p, nu can be negative.
struct QpRoot {
  /// The rational in [0, p^k), with a power of p below, that is congruent to the root mod p^k.
  Rational residue;
  std::uint64_t multiplicity = 0;
  std::int64_t valuation = 0;

  bool operator==(const QpRoot&) const = default;
};

/// The distinct roots of f != 0 in Q_p, the fractions of `ring` = Z_p, in the order of
/// padic_roots().
std::vector<QpRoot> qp_roots(const Polynomial& f, const Ring& ring, const Integer& k,
                             const Options& options = {});

/// How many of those lie outside Z_p. That is 0 at once unless p divides a leading coefficient.
std::uint64_t count_nonintegral_roots(const Polynomial& f, const Ring& ring,
                                      const Options& options = {});

}  // namespace igusa
