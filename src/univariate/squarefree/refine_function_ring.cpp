#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "univariate/squarefree/inseparable_domain.hpp"
#include "univariate/squarefree/modular_domain.hpp"
#include "univariate/squarefree/rational_lift.hpp"
#include "univariate/squarefree/refine.hpp"

namespace igusa::detail {
namespace {

/// Images at values of T in F_p, joined by Newton's interpolation until they stop changing.
class FunctionRingLift {
 public:
  explicit FunctionRingLift(const Extension& ring)
      : ring_(ring), t_(Int(image_prime_floor) % ring.p), vanishing_(ring, IntPoly(1)) {}

  void advance() { t_ = (t_ + 1) % ring_.p; }
  [[nodiscard]] const Extension& ring() const { return ring_; }
  [[nodiscard]] IntPoly reduce(const IntPoly& c) const { return ExtensionPoly(ring_, c).at(t_); }
  [[nodiscard]] NestedArithmetic arithmetic() const {
    return {ring_.m, ring_.p, ring_.options->limits};
  }

  std::optional<NestedParts> add(const ImageParts& images, std::size_t defect,
                                 const IntPoly& leading) {
    if (defect > defect_) return std::nullopt;
    if (defect < defect_ || !std::equal(images.begin(), images.end(), parts_.begin(), parts_.end(),
                                        [](const auto& image, const Part& part) {
                                          return image.multiplicity == part.multiplicity &&
                                                 image.polynomial.length() ==
                                                     part.polynomial.size();
                                        })) {
      restart(images, defect);
    }
    if (interpolate(images, leading)) return std::nullopt;
    NestedParts parts;
    for (const Part& part : parts_)
      parts.push_back({primitive(part.polynomial), part.multiplicity});
    return parts;
  }

 private:
  /// The coefficients of the powers of x, each a polynomial in T.
  using Part = SquarefreePart<std::vector<ExtensionPoly>>;

  void restart(const ImageParts& images, std::size_t defect) {
    defect_ = defect;
    vanishing_ = ExtensionPoly(ring_, IntPoly(1));
    parts_.clear();
    for (const auto& image : images) {
      parts_.push_back(
          {std::vector(image.polynomial.length(), ExtensionPoly(ring_)), image.multiplicity});
    }
  }

  /// Returns whether anything changed. Scaling by `leading` makes the values those of polynomials.
  bool interpolate(const ImageParts& images, const IntPoly& leading) {
    Int weight = vanishing_.at(t_)[0];
    fmpz_invmod(weight.raw(), weight.raw(), ring_.p.raw());
    bool changed = false;
    for (std::size_t i = 0; i < images.size(); ++i) {
      const ExtensionPoly values = images[i].polynomial.scaled(leading);
      for (std::size_t e = 0; e < values.length(); ++e) {
        ExtensionPoly& coefficient = parts_[i].polynomial[e];
        IntPoly correction = values[e] - coefficient.at(t_);
        changed = changed || !correction.is_zero();
        coefficient.add_multiple((correction *= weight) %= ring_.p, 0, vanishing_);
      }
    }
    ExtensionPoly next = vanishing_.scaled(IntPoly(-t_ % ring_.p));
    next.add_multiple(IntPoly(1), 1, vanishing_);
    vanishing_ = std::move(next);
    return changed;
  }

  static NestedPoly primitive(const std::vector<ExtensionPoly>& f) {
    ExtensionPoly content = f.back().monic();
    for (std::size_t e = 0; e < f.size() && content.length() > 1; ++e) content = gcd(f[e], content);
    NestedPoly result;
    for (const ExtensionPoly& c : f) result.coefficients.push_back((c / content).lift());
    return result;
  }

  const Extension& ring_;
  Int t_;
  /// The product of T - t over the values used so far.
  ExtensionPoly vanishing_;
  std::vector<Part> parts_;
  std::size_t defect_ = SIZE_MAX;
};

/// Interpolation needs separable factors, and more values of T than it can use up. With degrees d
/// in x and w in T, at most 2 (d + 1) w values are unlucky, and 3 w + 2 lucky ones are enough.
bool suits_interpolation(const std::vector<Factor<IntPoly>>& factors, const Int& p) {
  std::uint64_t d = 0;
  std::size_t w = 0;
  for (const auto& factor : factors) {
    d = std::max(d, degree(factor.terms));
    for (const auto& term : factor.terms) w = std::max(w, term.coefficient.length());
  }
  // No polynomial that can be written out uses up a p past a word.
  return !p.fits_word() || p > Int(d + 4) * w * 2;
}

}  // namespace

std::vector<Factor<IntPoly>> refine_over_function_ring(std::vector<Factor<IntPoly>> factors,
                                                       const FiniteField& field,
                                                       const Options& options) {
  if (!suits_interpolation(factors, field.p())) {
    return coprime_refinement(std::move(factors), InseparableDomain(field, options), options);
  }
  const Extension ring(field.p(), field.minimal_polynomial(), options);
  return coprime_refinement(std::move(factors), ModularDomain(FunctionRingLift(ring), options),
                            options);
}

}  // namespace igusa::detail
