#pragma once

#include <span>

#include "igusa/options.hpp"
#include "igusa/ring.hpp"
#include "igusa/zeta.hpp"

namespace igusa::detail {

/// The zeta function of a primitive f whose radical has only simple roots mod p. Each group of
/// `roots` has valuation 0; they may come in any order, repeat a multiplicity or be empty.
Zeta zeta_at_good_prime(const Ring& ring, std::span<const RootGroup> roots, const Options& options);

}  // namespace igusa::detail
