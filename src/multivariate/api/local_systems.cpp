#include "multivariate/api/local_systems.hpp"

#include "igusa/errors.hpp"
#include "multivariate/api/binding.hpp"
#include "shared/api/access.hpp"
#include "univariate/api/engine.hpp"

namespace igusa::detail {

LocalSystem local_system(const multivariate::System& system, const Ring& ring, const Integer& k,
                         const Options& options) {
  if (options.method == Method::ideals) {
    throw InputError("split ideals need one polynomial in one variable; use the default method");
  }
  LocalSystem local{ring, digit_count(k), {}};
  for (const auto& f : system.polynomials()) local.products.push_back(bound_at(f, ring, options));
  return local;
}

std::vector<LocalSystem> local_systems(const multivariate::System& system, const Modulus& modulus,
                                       const Options& options) {
  if (modulus.factors().size() != 1) {
    // This refuses text that mentions p.
    for (const auto& f : system.polynomials()) bound_over_q(f, options);
  }
  std::vector<LocalSystem> parts;
  for (const auto& [p, k] : modulus.factors()) {
    parts.push_back(local_system(system, trusted_padic_ring(p), k, options));
  }
  return parts;
}

}  // namespace igusa::detail
