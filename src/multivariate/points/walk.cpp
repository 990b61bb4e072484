#include "multivariate/points/walk.hpp"

#include <algorithm>
#include <tuple>

namespace igusa::detail {
namespace {

/// A table of powers pays while it stays in the processor's cache.
constexpr std::uint64_t most_tabulated_powers = std::uint64_t{1} << 15U;

}  // namespace

Walk::Walk(const Locus& locus, std::uint64_t p) : levels_(locus.variables) {
  nmod_init(&field_, p);
  // Those that are decided first come first, so at each level the tests precede the carrying.
  std::vector<std::tuple<std::size_t, Role, const MPoly*>> order;
  double terms = 1;
  const auto enlist = [&](const MPoly& f, Role role) {
    const Exponents degrees = f.degrees();
    std::size_t lowest = 0;
    while (lowest + 1 < degrees.size() && degrees[lowest] == 0) ++lowest;
    order.emplace_back(lowest, role, &f);
    terms += static_cast<double>(f.size());
  };
  for (const MPoly& f : locus.zero) enlist(f, Role::vanishes);
  for (const MPoly& f : locus.nonzero) enlist(f, Role::is_unit);
  std::ranges::stable_sort(order, std::greater(), [](const auto& x) { return std::get<0>(x); });
  sums_fit_ = static_cast<double>(p) * static_cast<double>(p) * terms < 0x1p63;

  for (const auto& [lowest, role, f] : order) add(*f, lowest, role);
  for (std::size_t i = 0; i < levels_.size(); ++i) index_powers(levels_[i], i + 1 < levels_.size());
}

/// Lexicographic order keeps together the terms that agree in the variables not yet fixed. Until
/// index_powers(), a term's `power` is the exponent itself.
void Walk::add(const MPoly& f, std::size_t lowest, Role role) {
  const std::size_t begin = levels_[0].terms.size();
  levels_[lowest].sums.push_back({levels_[lowest].terms.size(), role});
  Exponents previous;
  f.for_each_term([&](const Int& c, const Exponents& powers) {
    std::size_t first_new = lowest;
    while (!previous.empty() && previous[first_new] == powers[first_new]) ++first_new;
    for (std::size_t i = first_new; i < levels_.size(); ++i) {
      Level& level = levels_[i];
      level.terms.push_back({0, static_cast<std::size_t>(powers[i])});
      if (i > first_new) level.sums.emplace_back();
      level.sums.back().end = level.terms.size();
    }
    levels_.back().terms.back().coefficient = fmpz_fdiv_ui(c.raw(), field_.n);
    previous = powers;
  });
  if (lowest == 0) fibres_.push_back({role == Role::vanishes, begin, levels_[0].terms.size()});
}

void Walk::index_powers(Level& level, bool is_revisited) const {
  auto& exponents = level.exponents;
  for (const LevelTerm& term : level.terms) exponents.push_back(term.power);
  std::ranges::sort(exponents);
  exponents.erase(std::unique(exponents.begin(), exponents.end()), exponents.end());
  for (LevelTerm& term : level.terms) {
    const auto found = std::ranges::lower_bound(exponents, std::uint64_t{term.power});
    term.power = static_cast<std::size_t>(found - exponents.begin());
  }
  level.tabulated = is_revisited && field_.n <= most_tabulated_powers / (exponents.size() + 1);
  level.powers.resize(exponents.size() * (level.tabulated ? field_.n : 1));
  for (std::uint64_t value = 0; level.tabulated && value < field_.n; ++value) {
    write_powers(level, value, level.powers.data() + value * exponents.size());
  }
}

void Walk::write_powers(const Level& level, std::uint64_t value, std::uint64_t* powers) const {
  std::uint64_t reached = 0;
  ulong power = 1;
  for (const std::uint64_t exponent : level.exponents) {
    if (const std::uint64_t gap = exponent - reached; gap > 0) {
      const ulong factor = gap == 1 ? value : nmod_pow_ui(value, gap, field_);
      power = reached == 0 ? factor : nmod_mul(power, factor, field_);
    }
    reached = exponent;
    *powers++ = power;
  }
}

bool Walk::fix(std::size_t variable, std::uint64_t value) {
  Level& level = levels_[variable];
  if (!level.tabulated) write_powers(level, value, level.powers.data());
  const std::uint64_t* const powers =
      level.powers.data() + (level.tabulated ? value * level.exponents.size() : 0);
  const nmod_t field = field_;
  const LevelTerm* term = level.terms.data();
  std::size_t carried = 0;
  for (const Sum& sum : level.sums) {
    const LevelTerm* const end = level.terms.data() + sum.end;
    ulong total = 0;
    if (sums_fit_) {
      for (; term != end; ++term) total += term->coefficient * powers[term->power];
      total = nmod_set_ui(total, field);
    } else {
      for (; term != end; ++term) {
        total = nmod_add(total, nmod_mul(term->coefficient, powers[term->power], field), field);
      }
    }
    if (sum.role == Role::carries) {
      levels_[variable - 1].terms[carried++].coefficient = total;
    } else if ((total == 0) != (sum.role == Role::vanishes)) {
      return false;
    }
  }
  return true;
}

}  // namespace igusa::detail
