#pragma once

#include <gmpxx.h>

#include <string_view>

#include "igusa/options.hpp"

namespace igusa {

using Integer = mpz_class;
using Rational = mpq_class;

/// The value of an integer expression such as "2^255 - 19".
Integer parse_integer(std::string_view text, const Limits& limits = {});

}  // namespace igusa
