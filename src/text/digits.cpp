#include "text/digits.hpp"

#include <charconv>
#include <cmath>
#include <string>

#include "arith/guard.hpp"

namespace igusa::detail {

Int read_digits(std::string_view digits, int base, const Limits& limits) {
  if (digits.size() <= (base == 10 ? 19 : 16)) {
    std::uint64_t word = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), word, base);
    return word;
  }
  require_integer_bits(static_cast<double>(digits.size() - 1) * std::log2(base), limits,
                       "a number");
  Int result;
  fmpz_set_str(result.raw(), std::string(digits).c_str(), base);
  return result;
}

}  // namespace igusa::detail
