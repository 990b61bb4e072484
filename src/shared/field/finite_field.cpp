#include "shared/field/finite_field.hpp"

#include "shared/arith/mod_poly.hpp"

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
  return encode(PolynomialsModulo(p_).inverse(decode(code), m_).value());
}

}  // namespace igusa::detail
