#include "univariate/results/value.hpp"

#include <algorithm>
#include <cstdint>

#include "shared/arith/guard.hpp"

namespace igusa::detail {
namespace {

Rational rational_power(const Rational& t, std::uint64_t exponent) {
  return {pow(Int(t.get_num()), exponent).to_integer(),
          pow(Int(t.get_den()), exponent).to_integer()};
}

}  // namespace

std::optional<Rational> zeta_value(const Profile& profile, const Int& q, const Rational& t,
                                   const Limits& limits) {
  const double height = std::max(log2(Int(t.get_num())), log2(Int(t.get_den())));
  const Rational size(q.to_integer());
  Rational sum;
  for (const Node& node : profile) {
    const std::uint64_t top_weight = checked_sum(node.last_weight(), node.slope);
    const double bits = static_cast<double>(top_weight) * height +
                        static_cast<double>(node.last_level() + 1) * log2(q);
    require_integer_bits(std::max(bits, log2(Int(sum.get_den()))), limits, "the value",
                         "use a simpler t");
    // The integral over the node, in units of that over one of its outermost sub-balls.
    Rational share = (size - 1) * gmp_word(node.count);
    const Rational ratio = rational_power(t, node.slope) / size;
    if (node.kind == Node::Kind::ball) {
      share = size * gmp_word(node.count) - gmp_word(node.live);
    } else if (ratio == 1) {
      if (node.kind == Node::Kind::roots) return std::nullopt;
      share *= gmp_word(node.length);
    } else if (node.kind == Node::Kind::roots) {
      share *= ratio / (1 - ratio);
    } else {
      share *= (1 - rational_power(ratio, node.length)) / (1 - ratio);
    }
    sum += share * rational_power(t, node.weight) / rational_power(size, node.level + 1);
  }
  return sum;
}

}  // namespace igusa::detail
