// a x + b = 0 mod n has g = gcd(a, n) roots, n/g apart, if g divides b, and otherwise none.
// Time: nearly linear in the sizes of n and of f's expanded coefficients.
#include <utility>
#include <vector>

#include "igusa/roots.hpp"
#include "shared/integers/balanced_product.hpp"
#include "univariate/api/binding.hpp"
#include "univariate/api/denominators.hpp"

namespace igusa {
namespace detail {
namespace {

/// (a x + b)/denominator, in lowest terms.
struct LinearForm {
  Int a;
  Int b;
  Int denominator = 1;
};

std::optional<LinearForm> as_linear_form(const Factored<Int>& f, const Limits& limits) {
  if (f.is_zero()) return LinearForm();
  const Terms<Int>* linear = nullptr;
  std::vector<IntPower> above;
  for (const Factor<Int>& factor : f.factors) {
    if (degree(factor.terms) == 0) {
      above.push_back({factor.terms[0].coefficient, factor.multiplicity});
      continue;
    }
    if (linear != nullptr || degree(factor.terms) > 1 || factor.multiplicity > 1) return {};
    linear = &factor.terms;
  }
  std::vector<IntPower> below;
  for (const auto& [base, multiplicity] : f.divisors) below.push_back({base, multiplicity});
  const Int scale = product_of_powers(above, limits, "a coefficient");
  LinearForm form{0, linear == nullptr ? scale : 0,
                  product_of_powers(below, limits, "a denominator")};
  if (linear != nullptr) {
    for (const auto& [exponent, c] : *linear) (exponent == 1 ? form.a : form.b) = scale * c;
  }
  const Int common = gcd(form.denominator, gcd(form.a, form.b));
  for (Int* part : {&form.a, &form.b, &form.denominator}) part->divide_exactly(common);
  return form;
}

/// The largest divisor of d whose primes all divide n.
Int part_on_primes_of(const Int& d, const Int& n) {
  Int part = gcd(d, n);
  for (Int before = 1; part != before;) before = std::exchange(part, gcd(d, part * part));
  return part;
}

}  // namespace
}  // namespace detail

std::optional<LinearRoots> linear_roots(const Polynomial& f, const Integer& n,
                                        const Options& options) {
  using detail::Int;
  if (n < 1) throw InputError("the modulus is not positive; give one that is at least 1");
  detail::check_cancelled(options);
  const auto rational = detail::bind_rational(f);
  const auto form = rational ? detail::as_linear_form(*rational, options.limits) : std::nullopt;
  if (!form) return std::nullopt;

  const Int modulus(n);
  const Int common = detail::part_on_primes_of(form->denominator, modulus);
  if (common != 1) detail::refuse_denominator(common, modulus);
  const Int count = gcd(form->a, modulus);
  if (!(form->b % count).is_zero()) return LinearRoots();
  const Int step = modulus / count;
  Int inverse;
  if (step != 1) fmpz_invmod(inverse.raw(), (form->a / count % step).raw(), step.raw());
  const Int first = -(form->b / count) * inverse % step;
  return LinearRoots{count.to_integer(), first.to_integer(), step.to_integer()};
}

}  // namespace igusa
