#pragma once

#include <gmpxx.h>

#include <concepts>
#include <string_view>
#include <type_traits>

#include "igusa/options.hpp"

namespace igusa {

using Integer = mpz_class;
using Rational = mpq_class;

/// A machine integer as the type that gmpxx takes: Integer(gmp_word(n)), or count * gmp_word(n).
/// Code needs it for std::uint64_t and std::int64_t, which are long long on macOS.
template <std::integral Word>
constexpr auto gmp_word(Word n) noexcept {
  static_assert(sizeof(Word) <= sizeof(long), "igusa needs a 64-bit long");
  return static_cast<std::conditional_t<std::is_signed_v<Word>, long, unsigned long>>(n);
}

/// The value of an integer expression such as "2^255 - 19".
Integer parse_integer(std::string_view text, const Limits& limits = {});

}  // namespace igusa
