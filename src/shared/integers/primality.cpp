#include "shared/integers/primality.hpp"

#include <flint/ulong_extras.h>
#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <utility>

#include "igusa/errors.hpp"

namespace igusa::detail {
namespace {

// FLINT's own table of primes is a cache that each thread would build and leak.
constexpr auto small_prime_table = [] {
  std::array<std::uint16_t, 564> primes{};
  std::array<bool, small_prime_bound> composite{};
  std::size_t found = 0;
  for (std::uint32_t n = 2; n < small_prime_bound; ++n) {
    if (composite[n]) continue;
    primes[found++] = static_cast<std::uint16_t>(n);
    for (std::uint32_t multiple = n * n; multiple < small_prime_bound; multiple += n) {
      composite[multiple] = true;
    }
  }
  return primes;
}();
static_assert(small_prime_table.back() == 4093);

bool is_word_prime(std::uint64_t n) {
  for (const std::uint64_t p : small_primes().first(12)) {
    if (p * p > n) return n > 1;
    if (n % p == 0) return false;
  }
  return n_is_probabprime_BPSW(n) != 0;
}

/// Modulo a prime q = 1 mod e, one unit in e is an e-th power. This is far cheaper than a root.
bool may_be_power(const Integer& n, std::uint64_t e) {
  std::uint64_t q = 2 * e + 1;
  while (!is_word_prime(q)) q += 2 * e;
  return n_powmod2_ui_preinv(mpz_fdiv_ui(n.get_mpz_t(), q), (q - 1) / e, q, n_preinvert_limb(q)) <=
         1;
}

}  // namespace

std::span<const std::uint16_t> small_primes() {
  return small_prime_table;
}

std::optional<std::uint64_t> small_factor(const Int& n) {
  for (const std::uint64_t p : small_primes()) {
    if (fmpz_fdiv_ui(n.raw(), p) == 0) return p;
  }
  return std::nullopt;
}

bool is_prime(const Int& n) {
  // A loop asks about one prime again and again, and the test costs more than a small question.
  thread_local std::uint64_t last_word = 2;
  if (n.fits_word()) {
    if (n.word() != last_word && !is_word_prime(n.word())) return false;
    last_word = n.word();
    return true;
  }
  thread_local Integer last_large = 2;
  Integer value = n.to_integer();
  if (value == last_large) return true;
  if (n.sign() < 0 || small_factor(n)) return false;
  if (n.bits() > max_prime_bits) {
    throw LimitError(
        fmt::format("a number of {} bits is past the fixed limit of {} bits for testing primes; "
                    "use a smaller prime",
                    n.bits(), max_prime_bits));
  }
  if (fmpz_is_probabprime_BPSW(n.raw()) == 0) return false;
  last_large = std::move(value);
  return true;
}

std::uint64_t next_prime(std::uint64_t n) {
  do {
    ++n;
  } while (!is_word_prime(n));
  return n;
}

IntPower as_perfect_power(const Int& n) {
  Integer base = n.to_integer();
  Integer root;
  std::uint64_t exponent = 1;
  for (std::uint64_t e = 2; mpz_perfect_power_p(base.get_mpz_t()) != 0;) {
    while (!may_be_power(base, e) || mpz_root(root.get_mpz_t(), base.get_mpz_t(), e) == 0) {
      e = next_prime(e);
    }
    base = root;
    exponent *= e;
  }
  return {Int(base), exponent};
}

}  // namespace igusa::detail
