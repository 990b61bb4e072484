#include "shared/field/ntl_powering.hpp"

#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>

#include "shared/arith/guard.hpp"
#include "shared/arith/ntl_integers.hpp"

namespace igusa::detail::gf {
namespace {

#ifdef NTL_THREADS
constexpr bool ntl_is_thread_safe = true;
#else
constexpr bool ntl_is_thread_safe = false;
#endif

/// Requires that NTL's modulus for `Residue` is p.
template <class Residue>
Poly power_over(const Int& shift, const Int& exponent, const Poly& f) {
  using Polynomial = typename Residue::poly_type;
  const auto residue = [](const Int& code) { return NTL::conv<Residue>(to_ntl(code)); };
  Polynomial plain;
  for (std::size_t i = f.length(); i-- > 0;) {
    SetCoeff(plain, static_cast<long>(i), residue(f.code(i)));
  }
  const typename Polynomial::modulus_type modulus(plain);
  const Residue constant = residue(shift);
  Polynomial power;
  set(power);
  for (std::uint64_t bit = exponent.bits(); bit-- > 0;) {
    check_cancelled(f.ring().options);
    SqrMod(power, power, modulus);
    if (fmpz_tstbit(exponent.raw(), bit) != 0) power = MulByXMod(power, plain) + power * constant;
  }
  Poly result(f.ring(), static_cast<std::size_t>(deg(power) + 1));
  for (std::size_t i = 0; i < result.length(); ++i) {
    f.coefficients().load(result.at(i), from_ntl(NTL::conv<NTL::ZZ>(power[static_cast<long>(i)])));
  }
  return result;
}

}  // namespace

bool ntl_can_power(const Poly& f) {
  const FiniteField& field = f.ring().field;
  return ntl_is_thread_safe && field.degree() == 1 &&
         field.p().bits() <= Convolver::max_prime_bits &&
         f.length() * f.coefficients().width() * sizeof(Word) <= std::size_t{1} << 20U;
}

// NTL keeps its modulus in thread-local state. A Push puts back the one that the caller had.
Poly power_by_ntl(const Int& shift, const Int& exponent, const Poly& f) {
  const Int& p = f.ring().field.p();
  if (p < NTL_SP_BOUND) {
    const NTL::zz_pPush scope(static_cast<long>(p.word()));
    return power_over<NTL::zz_p>(shift, exponent, f);
  }
  const NTL::ZZ_pPush scope(to_ntl(p));
  return power_over<NTL::ZZ_p>(shift, exponent, f);
}

}  // namespace igusa::detail::gf
