#include "igusa/greenberg.hpp"

#include <vector>

#include "shared/api/access.hpp"
#include "univariate/api/engine.hpp"
#include "univariate/results/closeness.hpp"

namespace igusa {

struct detail::GreenbergData {
  std::vector<Approach> approaches;
};

Greenberg greenberg(const Polynomial& f, const Ring& ring, const Options& options) {
  const detail::Profile profile = detail::descent_profile(f, ring, {}, options);
  return detail::Access::wrap<Greenberg>(std::make_shared<detail::GreenbergData>(
      detail::GreenbergData{detail::approaches(profile, detail::Access::data(ring).field.q())}));
}

Integer Greenberg::operator()(const Integer& k) const {
  detail::require_non_negative(k);
  return detail::greenberg_value(data_->approaches, detail::Int(k)).to_integer();
}

GreenbergConstants Greenberg::constants() const {
  return detail::greenberg_constants(data_->approaches);
}

}  // namespace igusa
