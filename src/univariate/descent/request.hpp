#pragma once

#include <cstdint>
#include <functional>

#include "univariate/profile/profile.hpp"

namespace igusa::detail {

struct DescentRequest {
  /// A ball whose weight reaches this is left open, which is enough for every k up to it.
  std::uint64_t horizon = unbounded;
  /// If set, every ball is named and every root gets a node of its own, with its centre lifted to
  /// the number of digits that this returns for that node.
  std::function<std::uint64_t(const Node& root)> root_digits = {};
  /// See CensusRequest.
  std::uint64_t splitting_budget = UINT64_MAX;
  /// Whether an f that is not integral stands for its least integral multiple. That moves no root.
  bool clear_denominators = false;
  /// Whether to throw LimitError at a depth at which Z(t) could not be written out.
  bool will_expand = false;
};

}  // namespace igusa::detail
