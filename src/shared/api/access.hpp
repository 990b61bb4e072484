// The door between the public value types and what they hold.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "igusa/ring.hpp"
#include "shared/arith/thread_caches.hpp"
#include "shared/field/finite_field.hpp"

namespace igusa::detail {

/// Every thread that uses a public value passes here, which is where its FLINT caches are seen to.
struct Access {
  template <class Public>
  static const auto& data(const Public& value) {
    free_caches_at_thread_exit();
    return *value.data_;
  }

  /// For handing out a part of the data that keeps the whole alive.
  template <class Public>
  static const auto& shared(const Public& value) {
    return value.data_;
  }

  template <class Public, class Data>
  static Public wrap(std::shared_ptr<Data> data) {
    free_caches_at_thread_exit();
    return Public(std::shared_ptr<const Data>(std::move(data)));
  }
};

struct RingData {
  Ring::Kind kind;
  FiniteField field;
  Integer p;
  Integer q;
  std::vector<Integer> minimal_polynomial;
  /// What the text of the ring called its generator, if not a.
  std::string generator = {};
};

/// Z_p without the primality test, for a p that comes from a sieve or a factorization.
inline Ring trusted_padic_ring(const Integer& p) {
  return Access::wrap<Ring>(
      std::make_shared<RingData>(RingData{Ring::Kind::padic, FiniteField(Int(p)), p, p, {}}));
}

}  // namespace igusa::detail
