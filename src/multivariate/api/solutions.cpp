// Lists of solutions, and the residue classes of a system in one variable.
#include <fmt/format.h>

#include <cmath>

#include "igusa/errors.hpp"
#include "igusa/multivariate/congruences.hpp"
#include "multivariate/api/local_systems.hpp"
#include "multivariate/congruences/classes.hpp"
#include "shared/api/access.hpp"

namespace igusa::detail {

struct SolutionsData {
  multivariate::System system;
  std::vector<LocalSystem> parts;
  /// Without the flag that cancels.
  Options options;
};

namespace {

multivariate::Solutions solutions_of(const multivariate::System& system,
                                     std::vector<LocalSystem> parts, Options options) {
  options.cancel = nullptr;
  return Access::wrap<multivariate::Solutions>(
      std::make_shared<SolutionsData>(SolutionsData{system, std::move(parts), options}));
}

Options cancelled_by(Options options, const std::atomic<bool>* cancel) {
  options.cancel = cancel;
  return options;
}

RootSet classes_of(const multivariate::System& system, const std::vector<LocalSystem>& parts,
                   const Options& options) {
  if (const std::size_t n = system.variables().size(); n != 1) {
    throw InputError(fmt::format(
        "residue classes need one variable, and here there are {}; list or count the solutions",
        n));
  }
  std::vector<RootComponent> components;
  for (const auto& [ring, k, products] : parts) {
    components.push_back(all_residues(ring, k));
    for (const MPolyProduct& f : products) keep_roots(components.back(), f, 0, k, options);
  }
  return RootSet(std::move(components), options.limits);
}

}  // namespace
}  // namespace igusa::detail

namespace igusa::multivariate {

Solutions solutions(const System& system, const Ring& ring, const Integer& k,
                    const Options& options) {
  return detail::solutions_of(system, {detail::local_system(system, ring, k, options)}, options);
}

Solutions solutions(const System& system, const Modulus& modulus, const Options& options) {
  return detail::solutions_of(system, detail::local_systems(system, modulus, options), options);
}

RootSet roots(const System& system, const Ring& ring, const Integer& k, const Options& options) {
  return detail::classes_of(system, {detail::local_system(system, ring, k, options)}, options);
}

RootSet roots(const System& system, const Modulus& modulus, const Options& options) {
  return detail::classes_of(system, detail::local_systems(system, modulus, options), options);
}

Integer Solutions::count(const std::atomic<bool>* cancel) const {
  const auto& [system, parts, options] = detail::Access::data(*this);
  return solution_count(system, parts, detail::cancelled_by(options, cancel)).to_integer();
}

void Solutions::require_listable(const std::atomic<bool>* cancel) const {
  const std::uint64_t limit = data_->options.limits.listed_roots;
  const detail::Int total(count(cancel));
  if (total <= limit) return;
  const bool fits = total.fits_word();
  throw LimitError(
      fmt::format(
          "there are {} solutions, past the limit of {} listed ones; take only the first few{}",
          total.bits() < 128 ? total.to_string() : fmt::format("about 2^{:.0f}", log2(total)),
          limit,
          fits ? fmt::format(", or raise the limit with {}", name_of(Setting::listed_roots)) : ""),
      fits ? std::optional(Setting::listed_roots) : std::nullopt);
}

Solutions::Iterator Solutions::begin(const std::atomic<bool>* cancel) const {
  const auto& [system, parts, options] = detail::Access::data(*this);
  return Iterator(std::make_shared<detail::AscendingSolutions>(
      parts, system.variables().size(), detail::cancelled_by(options, cancel)));
}

const std::vector<Integer>& Solutions::Iterator::operator*() const {
  return walk_->current();
}

Solutions::Iterator& Solutions::Iterator::operator++() {
  detail::free_caches_at_thread_exit();
  walk_->advance();
  return *this;
}

bool Solutions::Iterator::operator==(std::default_sentinel_t /*end*/) const {
  return walk_->done();
}

}  // namespace igusa::multivariate
