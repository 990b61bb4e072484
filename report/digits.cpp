#include "report/digits.hpp"

#include <cstring>

namespace igusa::report {

void append_magnitude(std::string& out, const Integer& n) {
  mpz_t magnitude;
  mpz_roinit_n(magnitude, mpz_limbs_read(n.get_mpz_t()),
               static_cast<mp_size_t>(mpz_size(n.get_mpz_t())));
  const std::size_t start = out.size();
  out.resize(start + mpz_sizeinbase(magnitude, 10) + 2);
  mpz_get_str(&out[start], 10, magnitude);
  out.resize(start + std::strlen(&out[start]));
}

Integer integer_power(const Integer& base, std::uint64_t exponent) {
  Integer result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

std::size_t written_size(const RationalFunction& function) {
  constexpr std::size_t digits_in_limb = 20;
  constexpr std::size_t punctuation = 9;
  std::size_t size = 0;
  for (const Monomials* terms : {&function.numerator, &function.denominator}) {
    if (terms->empty()) continue;
    const std::size_t exponent = terms->back().exponent < 100'000'000 ? 8 : digits_in_limb;
    for (const Monomial& term : *terms) {
      const mpz_srcptr c = term.coefficient.get_mpz_t();
      size += punctuation + exponent + (mpz_size(c) > 1 ? mpz_sizeinbase(c, 10) : digits_in_limb);
    }
  }
  return size;
}

void make_room(std::string& out, std::size_t characters) {
  constexpr std::size_t large = std::size_t{1} << 20U;
  if (characters >= large) out.reserve(out.size() + characters + characters / 64 + large);
}

}  // namespace igusa::report
