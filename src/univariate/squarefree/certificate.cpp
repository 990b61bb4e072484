#include "univariate/squarefree/certificate.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <utility>

#include "shared/arith/guard.hpp"
#include "shared/arith/image_poly.hpp"
#include "univariate/squarefree/coprime_refinement.hpp"
#include "univariate/squarefree/dense.hpp"
#include "univariate/squarefree/isolated.hpp"

namespace igusa::detail {
namespace {

/// Below 2^31, so that a sum of two products fits in a word.
constexpr std::uint64_t witness_prime = 2'147'483'579;
constexpr std::size_t small_degree = 47;

/// A short polynomial modulo witness_prime, on the stack.
struct SmallImage {
  std::array<std::uint32_t, small_degree + 1> coefficients{};
  std::size_t length = 0;

  void trim() {
    while (length > 0 && coefficients[length - 1] == 0) --length;
  }
  /// Replaces this by a unit times its remainder; scaling by the leading terms spares an inverse.
  void reduce(const SmallImage& divisor) {
    const std::uint64_t scale = divisor.coefficients[divisor.length - 1];
    while (length >= divisor.length) {
      const std::size_t shift = length - divisor.length;
      const std::uint64_t quotient = witness_prime - coefficients[--length];
      for (std::size_t i = 0; i < length; ++i) {
        const std::uint64_t subtracted = i < shift ? 0 : quotient * divisor.coefficients[i - shift];
        coefficients[i] =
            static_cast<std::uint32_t>((scale * coefficients[i] + subtracted) % witness_prime);
      }
      trim();
    }
  }
};

ImagePoly sparse_remainder(const SparseImage& f, const ImagePoly& divisor, std::uint64_t prime,
                           const Options& options) {
  const ImagePoly x = ImagePoly(SparseImage{{1, 1}}, prime) % divisor;
  ImagePoly sum(prime);
  ImagePoly power(prime);
  for (const auto& term : f) {
    check_cancelled(options);
    nmod_poly_powmod_ui_binexp(power.raw(), x.raw(), term.exponent, divisor.raw());
    nmod_poly_scalar_mul_nmod(power.raw(), power.raw(), term.coefficient);
    sum = sum + power;
  }
  return sum;
}

/// x^m = c and x^n = d have a common solution exactly if c^(n/g) = d^(m/g), for g = gcd(m, n).
bool binomials_are_coprime(const SparseImage& a, const SparseImage& b, std::uint64_t prime) {
  const std::uint64_t g = std::gcd(degree(a), degree(b));
  const auto side = [prime](const SparseImage& f, std::uint64_t exponent) {
    const std::uint64_t c =
        n_mulmod2(prime - f[0].coefficient, n_invmod(f[1].coefficient, prime), prime);
    return n_powmod2_ui_preinv(c, exponent, prime, n_preinvert_limb(prime));
  };
  return side(a, degree(b) / g) != side(b, degree(a) / g);
}

/// x f' - n f, which lacks the term of f in x^n.
SparseImage without_term(const SparseImage& f, std::uint64_t n, std::uint64_t prime) {
  SparseImage result;
  for (const auto& term : f) {
    const std::uint64_t weight = n_submod(term.exponent % prime, n % prime, prime);
    if (weight != 0) result.push_back({term.exponent, n_mulmod2(weight, term.coefficient, prime)});
  }
  return result;
}

}  // namespace

std::optional<SparseImage> sparse_image(const Terms<Int>& f, std::uint64_t prime) {
  SparseImage image;
  image.reserve(f.size());
  for (const auto& term : f) {
    const std::uint64_t residue = fmpz_fdiv_ui(term.coefficient.raw(), prime);
    if (residue != 0) image.push_back({term.exponent, residue});
  }
  if (image.empty() || degree(image) != degree(f)) return std::nullopt;
  return image;
}

bool proves_coprime(SparseImage a, SparseImage b, std::uint64_t prime, const Options& options) {
  if (a.empty() || b.empty()) return false;
  if (std::min(remove_power_of_x(a), remove_power_of_x(b)) > 0) return false;
  if (degree(a) < degree(b)) std::swap(a, b);
  if (degree(b) == 0) return true;
  if (a.size() == 2 && b.size() == 2) return binomials_are_coprime(a, b, prime);
  if (degree(b) > options.limits.degree) return false;
  // A power of x costs some hundreds of steps for each coefficient of b.
  const bool by_powering =
      degree(a) > options.limits.degree || degree(a) / 256 / a.size() > degree(b);
  const ImagePoly divisor(b, prime);
  const ImagePoly dividend =
      by_powering ? sparse_remainder(a, divisor, prime, options) : ImagePoly(a, prime);
  return gcd(dividend, divisor).length() == 1;
}

bool proves_squarefree(const SparseImage& f, std::uint64_t prime, const Options& options) {
  if (f.front().exponent > 1) return false;
  SparseImage g = f;
  remove_power_of_x(g);
  if (degree(g) == 0) return true;
  // A repeated root is a nonzero root of both x g' and x g' - n g, and each has lost a term.
  SparseImage slope = without_term(g, 0, prime);
  if (degree(g) % prime != 0) g = without_term(g, degree(g), prime);
  return proves_coprime(std::move(g), std::move(slope), prime, options);
}

bool proves_coprime(const Terms<Int>& a, const Terms<Int>& b, const Options& options) {
  auto first = sparse_image(a, witness_prime);
  auto second = sparse_image(b, witness_prime);
  return first && second &&
         proves_coprime(std::move(*first), std::move(*second), witness_prime, options);
}

bool proves_squarefree(const Terms<Int>& f, const Options& options) {
  const auto image = sparse_image(f, witness_prime);
  return image && proves_squarefree(*image, witness_prime, options);
}

bool proves_small_product_squarefree(const std::vector<Factor<Int>>& factors) {
  SmallImage f{{1}, 1};
  for (const auto& factor : factors) {
    if (f.length + degree(factor.terms) > small_degree + 1) return false;
    SmallImage product{{}, f.length + degree(factor.terms)};
    for (const auto& term : factor.terms) {
      const std::uint64_t residue = fmpz_fdiv_ui(term.coefficient.raw(), witness_prime);
      for (std::size_t i = 0; i < f.length; ++i) {
        std::uint32_t& sum = product.coefficients[i + term.exponent];
        sum = static_cast<std::uint32_t>((sum + residue * f.coefficients[i]) % witness_prime);
      }
    }
    if (product.coefficients[product.length - 1] == 0) return false;
    f = product;
  }
  SmallImage slope{{}, f.length - 1};
  for (std::size_t i = 1; i < f.length; ++i) {
    slope.coefficients[i - 1] = static_cast<std::uint32_t>(i * f.coefficients[i] % witness_prime);
  }
  SmallImage* a = &f;
  for (SmallImage* b = &slope; b->length > 0; std::swap(a, b)) a->reduce(*b);
  return a->length == 1;
}

std::vector<bool> proves_isolated(const std::vector<Factor<Int>>& factors, const Options& options) {
  std::vector<ImagePoly> images;
  std::uint64_t total_degree = 0;
  for (const auto& factor : factors) {
    total_degree += degree(factor.terms);
    if (is_very_sparse(factor.terms) || total_degree > options.limits.degree)
      return std::vector<bool>(factors.size());
    const auto image = sparse_image(factor.terms, witness_prime);
    if (!image) return std::vector<bool>(factors.size());
    images.emplace_back(*image, witness_prime);
  }
  return isolated_images(std::move(images), options);
}

}  // namespace igusa::detail
