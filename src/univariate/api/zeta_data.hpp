#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "igusa/zeta.hpp"
#include "univariate/profile/profile.hpp"
#include "univariate/results/partial_fractions.hpp"

namespace igusa::detail {

struct ZetaData {
  /// Requires a closed profile.
  ZetaData(Ring over, Profile nodes, const Options& options);

  [[nodiscard]] const Int& q() const;
  /// Z(t), expanded on first use.
  [[nodiscard]] const Fraction& fraction() const;
  [[nodiscard]] Fraction poincare() const;

  Ring ring;
  Profile profile;
  std::vector<RootGroup> roots;
  Limits limits;

 private:
  Method method_;
  mutable std::mutex mutex_;
  mutable std::optional<Fraction> fraction_;
};

Zeta make_zeta(Ring ring, Profile profile, const Options& options);

}  // namespace igusa::detail
