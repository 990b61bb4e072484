#include "field/evaluation.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "arith/guard.hpp"
#include "field/prime_scalars.hpp"

namespace igusa::detail::gf {
namespace {

/// Horner's rule runs on this many points at once, so that their multiplications overlap.
constexpr std::size_t points_in_block = 64;
using PointValues = std::array<Word, points_in_block>;

/// On nonzero points, an exponent counts only mod p - 1.
Word folded_gap(Word gap, Word p) {
  return gap < p ? gap : gap % (p - 1);
}

/// f(x)/x^j, where x^j is the lowest term, at the nonzero points first, ..., first + count - 1.
/// With `weighted`, the same for x f'(x).
void evaluate(PointValues& values, const ResiduePolynomial& f, bool weighted, Word first,
              std::size_t count, Word p, NarrowScalars k) {
  std::fill_n(values.begin(), count, 0);
  Word above = f.back().exponent;
  for (auto term = f.rbegin(); term != f.rend(); above = term->exponent, ++term) {
    Word c = term->coefficient.word();
    if (weighted) c = k.residue(c * k.residue(term->exponent));
    const Word gap = folded_gap(above - term->exponent, p);
    if (gap <= 1) {
      for (std::size_t i = 0; i < count; ++i) {
        values[i] = k.residue(values[i] * (gap == 0 ? 1 : first + i) + c);
      }
      continue;
    }
    PointValues powers;
    std::iota(powers.begin(), powers.begin() + count, first);
    for (Word bit = std::bit_floor(gap) / 2; bit != 0; bit /= 2) {
      for (std::size_t i = 0; i < count; ++i) {
        powers[i] = k.residue(powers[i] * powers[i]);
        if ((gap & bit) != 0) powers[i] = k.residue(powers[i] * (first + i));
      }
    }
    for (std::size_t i = 0; i < count; ++i) values[i] = k.residue(values[i] * powers[i] + c);
  }
}

/// What is known of one point, as the polynomials go by in order.
class Tally {
 public:
  void add_root(std::size_t member, bool is_multiple) {
    if (owner_ == nobody && !is_multiple) {
      owner_ = member;
      return;
    }
    if (owner_ != nobody && members_.empty()) members_.push_back(owner_);
    members_.push_back(owner_ = member);
  }

  void enter(Word point, bool name_lone_roots, Census& census) {
    if (!members_.empty()) {
      census.clusters.push_back({point, std::move(members_)});
    } else if (owner_ != nobody) {
      ++census.lone[owner_].count;
      if (name_lone_roots) census.lone[owner_].residues.emplace_back(point);
    }
  }

 private:
  static constexpr std::size_t nobody = SIZE_MAX;
  std::size_t owner_ = nobody;
  std::vector<std::size_t> members_;
};

}  // namespace

// Both costs are in steps of Horner's rule.
bool evaluation_pays(const FiniteField& field, std::span<const ResiduePolynomial> polynomials,
                     bool names_roots, const Limits& limits) {
  if (field.degree() > 1 || field.p().bits() > 32) return false;
  const Word p = field.p().word();
  if (p < 16) return true;
  double evaluation = 0;
  double algebra = 400;
  for (const ResiduePolynomial& f : polynomials) {
    Word steps = 1;
    Word span = 0;
    for (std::size_t i = 1; i < f.size(); ++i) {
      const Word gap = folded_gap(f[i].exponent - f[i - 1].exponent, p) | 1U;
      steps += static_cast<Word>(std::bit_width(gap)) + static_cast<Word>(std::popcount(gap)) - 1;
      span = std::max(span, folded_gap(f[i].exponent - f[0].exponent, p));
    }
    evaluation += static_cast<double>(p) * static_cast<double>(steps);
    if (f.size() == 2) span = names_roots ? std::gcd(span, p - 1) : 1;
    // Evaluation may go past the degree limit, but not past the time that the limit stands for.
    span = std::min<Word>(span, limits.degree);
    const auto squarings = static_cast<Word>(std::bit_width(p / (span + 1)));
    const auto levels = static_cast<Word>(std::bit_width(span));
    algebra +=
        static_cast<double>(400 + 20 * f.size()) +
        static_cast<double>(span * (squarings + 2 * levels) * std::min<Word>(span / 2 + 6, 40));
  }
  return evaluation <= algebra;
}

Census census_by_evaluation(const FiniteField& field,
                            std::span<const ResiduePolynomial> polynomials, bool name_lone_roots,
                            const Options& options) {
  const Word p = field.p().word();
  const NarrowScalars k(field);
  Census census;
  census.lone.resize(polynomials.size());

  Tally zero;
  for (std::size_t j = 0; j < polynomials.size(); ++j) {
    const std::uint64_t order = polynomials[j].front().exponent;
    if (order > 0) zero.add_root(j, order > 1);
  }
  zero.enter(0, name_lone_roots, census);

  for (Word first = 1; first < p; first += points_in_block) {
    const std::size_t count = std::min<Word>(points_in_block, p - first);
    // Left empty until there is a root, since most blocks of a large field have none.
    std::array<std::optional<Tally>, points_in_block> tallies;
    for (std::size_t j = 0; j < polynomials.size(); ++j) {
      check_cancelled(options);
      PointValues values;
      PointValues slope;
      evaluate(values, polynomials[j], false, first, count, p, k);
      for (std::size_t i = 0; i < count; ++i) {
        if (values[i] != 0) continue;
        evaluate(slope, polynomials[j], true, first + i, 1, p, k);
        if (!tallies[i]) tallies[i].emplace();
        tallies[i]->add_root(j, slope[0] == 0);
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (tallies[i]) tallies[i]->enter(first + i, name_lone_roots, census);
    }
  }
  return census;
}

}  // namespace igusa::detail::gf
