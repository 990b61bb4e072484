// The peer of `igusa roots --list`: FLINT's roots of f modulo a factored number, ascending.
// usage: flint_roots 'LENGTH  C0 C1 ...' P1 K1 [P2 K2 ...]
#include <gmp.h>
// clang-format off
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
// clang-format on

#include <cstdio>
#include <string>

// The process ends at once, so nothing is freed: that would only add to FLINT's time.
int main(int argc, char** argv) {
  fmpz_poly_t integral;
  fmpz_poly_init(integral);
  if (argc < 4 || fmpz_poly_set_str(integral, argv[1]) != 0) return 2;
  fmpz_factor_t factors;
  fmpz_factor_init(factors);
  factors->sign = 1;
  fmpz_t n;
  fmpz_init(n);
  for (int i = 2; i + 1 < argc; i += 2) {
    fmpz_set_str(n, argv[i], 10);
    _fmpz_factor_append(factors, n, std::stoul(argv[i + 1]));
  }
  fmpz_factor_expand(n, factors);

  fmpz_mod_ctx_t context;
  fmpz_mod_ctx_init(context, n);
  fmpz_mod_poly_t f;
  fmpz_mod_poly_init(f, context);
  fmpz_mod_poly_set_fmpz_poly(f, integral, context);
  fmpz_mod_poly_factor_t linear;
  fmpz_mod_poly_factor_init(linear, context);
  if (fmpz_mod_poly_roots_factored(linear, f, 0, factors, context) == 0) return 1;

  fmpz* roots = _fmpz_vec_init(linear->num + 1);
  for (slong i = 0; i < linear->num; ++i) fmpz_mod_neg(roots + i, linear->poly[i].coeffs, context);
  _fmpz_vec_sort(roots, linear->num);
  for (slong i = 0; i < linear->num; ++i) {
    fmpz_print(roots + i);
    std::putchar('\n');
  }
}
