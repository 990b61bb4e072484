#include "univariate/squarefree/rational_lift.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <utility>

#include "shared/arith/image_poly.hpp"

namespace igusa::detail {
namespace {

/// A residue passes for a fraction by chance about once in 2^spare_bits.
constexpr std::uint64_t spare_bits = 12;

bool same_shape(const SquarefreePart<IntPoly>& a, const SquarefreePart<IntPoly>& b) {
  return a.multiplicity == b.multiplicity && a.polynomial.length() == b.polynomial.length();
}

}  // namespace

bool RationalLift::add(Parts images, std::uint64_t prime, std::size_t defect) {
  if (defect > defect_) return false;
  if (defect < defect_ ||
      !std::equal(images.begin(), images.end(), images_.begin(), images_.end(), same_shape)) {
    *this = {};
    images_ = std::move(images);
    defect_ = defect;
  } else {
    for (std::size_t i = 0; i < images.size(); ++i) {
      IntPoly& known = images_[i].polynomial;
      ImagePoly image(images[i].polynomial, prime);
      fmpz_poly_CRT_ui(known.raw(), known.raw(), modulus_.raw(), image.raw(), 0);
    }
  }
  modulus_ *= prime;
  if (++primes_ < next_try_) return false;
  next_try_ = primes_ + (primes_ + 1) / 2;
  return true;
}

std::optional<IntPoly> RationalLift::reconstruct(std::size_t i) const {
  IntPoly f = images_[i].polynomial;
  Int denominator = 1;
  for (std::size_t j = f.length(); j-- > 0;) {
    const Int residue = f[j] * denominator % modulus_;
    if (std::min(residue, modulus_ - residue).bits() + spare_bits < modulus_.bits()) continue;
    Int top;
    Int bottom;
    if (_fmpq_reconstruct_fmpz(top.raw(), bottom.raw(), residue.raw(), modulus_.raw()) == 0) {
      return std::nullopt;
    }
    denominator *= bottom;
    if (top.bits() + denominator.bits() + spare_bits >= modulus_.bits()) return std::nullopt;
  }
  f *= denominator;
  fmpz_poly_scalar_smod_fmpz(f.raw(), f.raw(), modulus_.raw());
  return f;
}

}  // namespace igusa::detail
