#include "shared/arith/mod_poly.hpp"

#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>

namespace igusa::detail {
namespace {

class ModPoly {
 public:
  explicit ModPoly(const fmpz_mod_ctx_t context, const IntPoly& f = {}) : context_(context) {
    fmpz_mod_poly_init(&value_, context_);
    fmpz_mod_poly_set_fmpz_poly(&value_, f.raw(), context_);
  }
  ModPoly(const ModPoly&) = delete;
  ModPoly& operator=(const ModPoly&) = delete;
  ~ModPoly() { fmpz_mod_poly_clear(&value_, context_); }

  fmpz_mod_poly_struct* raw() { return &value_; }
  [[nodiscard]] IntPoly lift() const {
    IntPoly f;
    fmpz_mod_poly_get_fmpz_poly(f.raw(), &value_, context_);
    return f;
  }

 private:
  const fmpz_mod_ctx_struct* context_;
  fmpz_mod_poly_struct value_{};
};

}  // namespace

Division PolynomialsModulo::divide(const IntPoly& f, const IntPoly& divisor) const {
  ModPoly quotient(context_);
  ModPoly rest(context_);
  fmpz_mod_poly_divrem(quotient.raw(), rest.raw(), ModPoly(context_, f).raw(),
                       ModPoly(context_, divisor).raw(), context_);
  return {quotient.lift(), rest.lift()};
}

IntPoly PolynomialsModulo::gcd(const IntPoly& f, const IntPoly& g) const {
  ModPoly common(context_);
  fmpz_mod_poly_gcd(common.raw(), ModPoly(context_, f).raw(), ModPoly(context_, g).raw(), context_);
  return common.lift();
}

std::optional<IntPoly> PolynomialsModulo::inverse(const IntPoly& f, const IntPoly& m) const {
  ModPoly common(context_);
  ModPoly result(context_);
  fmpz_mod_poly_xgcd(common.raw(), result.raw(), ModPoly(context_).raw(),
                     ModPoly(context_, f).raw(), ModPoly(context_, m).raw(), context_);
  if (common.raw()->length != 1) return std::nullopt;
  return result.lift();
}

bool PolynomialsModulo::is_irreducible(const IntPoly& f) const {
  return fmpz_mod_poly_is_irreducible(ModPoly(context_, f).raw(), context_) != 0;
}

}  // namespace igusa::detail
