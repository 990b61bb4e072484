// Integers in decimal, written straight into the output.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>

#include "igusa/zeta.hpp"

namespace igusa::report {

inline void append_digits(std::string& out, std::uint64_t n) {
  if (n < 10) return out.push_back(static_cast<char>('0' + n));
  std::array<char, 20> digits;
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), n).ptr;
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

/// |n|.
void append_magnitude(std::string& out, const Integer& n);

inline void append_digits(std::string& out, const Integer& n) {
  if (sgn(n) < 0) out += '-';
  if (mpz_size(n.get_mpz_t()) <= 1) {
    append_digits(out, std::uint64_t{mpz_getlimbn(n.get_mpz_t(), 0)});
  } else {
    append_magnitude(out, n);
  }
}

inline std::size_t bit_length(const Integer& n) {
  return mpz_sizeinbase(n.get_mpz_t(), 2);
}

Integer integer_power(const Integer& base, std::uint64_t exponent);

/// An upper bound on the characters that a function takes in any format.
std::size_t written_size(const RationalFunction& function);

/// Makes room for a large result at once: a string that grows by doubling would need three times
/// the memory.
void make_room(std::string& out, std::size_t characters);

}  // namespace igusa::report
