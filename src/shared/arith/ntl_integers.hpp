// Between Int and NTL's integers.
#pragma once

#include <NTL/ZZ.h>

#include <cstddef>
#include <vector>

#include "shared/arith/int.hpp"

namespace igusa::detail {

inline NTL::ZZ to_ntl(const Int& n) {
  std::vector<unsigned char> bytes(n.bits() / 8 + 1);
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, n.to_integer().get_mpz_t());
  return NTL::ZZFromBytes(bytes.data(), static_cast<long>(bytes.size())) * n.sign();
}

inline Int from_ntl(const NTL::ZZ& n) {
  std::vector<unsigned char> bytes(static_cast<std::size_t>(NumBytes(n)) + 1);
  BytesFromZZ(bytes.data(), n, static_cast<long>(bytes.size()));
  Integer magnitude;
  mpz_import(magnitude.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.data());
  return Int(magnitude) * sign(n);
}

}  // namespace igusa::detail
