#include "field/finite_field.hpp"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

namespace igusa::detail {

Int FiniteField::encode(const IntPoly& element) const {
  Int code;
  for (std::size_t j = element.length(); j-- > 0;) code = code * p_ + element[j] % p_;
  return code;
}

IntPoly FiniteField::decode(const Int& code) const {
  IntPoly element;
  Int rest = code;
  for (std::size_t j = 0; !rest.is_zero(); ++j, rest /= p_) element.set(j, rest % p_);
  return element;
}

Int FiniteField::inverse(const Int& code) const {
  if (degree() == 1) {
    Int result;
    fmpz_invmod(result.raw(), code.raw(), p_.raw());
    return result;
  }
  // Nothing here throws, so the FLINT objects need no owner.
  IntPoly element = decode(code);
  fmpz_mod_ctx_t prime;
  fmpz_mod_poly_t a;
  fmpz_mod_poly_t m;
  fmpz_mod_ctx_init(prime, p_.raw());
  fmpz_mod_poly_init(a, prime);
  fmpz_mod_poly_init(m, prime);
  fmpz_mod_poly_set_fmpz_poly(a, element.raw(), prime);
  fmpz_mod_poly_set_fmpz_poly(m, m_.raw(), prime);
  fmpz_mod_poly_invmod(a, a, m, prime);
  fmpz_mod_poly_get_fmpz_poly(element.raw(), a, prime);
  fmpz_mod_poly_clear(m, prime);
  fmpz_mod_poly_clear(a, prime);
  fmpz_mod_ctx_clear(prime);
  return encode(element);
}

}  // namespace igusa::detail
