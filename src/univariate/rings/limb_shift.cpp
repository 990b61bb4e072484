#include "univariate/rings/limb_shift.hpp"

#include <algorithm>
#include <cmath>

#include "shared/tuning.hpp"

namespace igusa::detail {
namespace {

/// The low coefficients of a polynomial under Horner's rule, in slots of equal width. The slots
/// form a ring, so that multiplying by x moves nothing.
class LimbHorner {
 public:
  LimbHorner(const Int& modulus, std::size_t count, mp_limb_t c)
      : modulus_(modulus),
        // Modulo a power of two, what overflows a slot does not matter.
        wraps_(fmpz_val2(modulus.raw()) + 1 == modulus.bits()),
        limbs_(fmpz_size(modulus.raw())),
        width_(limbs_ + (wraps_ ? 0 : tuning::spare_limbs)),
        count_(count),
        c_(c),
        divisor_(static_cast<std::size_t>(limbs_)),
        slots_((count + 1) * static_cast<std::size_t>(width_)),
        first_(slots_.data()) {
    fmpz_get_ui_array(divisor_.data(), limbs_, modulus.raw());
    // A step multiplies the bound on the coefficients by c + 1 at most.
    const double spare_bits = 64 * static_cast<double>(tuning::spare_limbs) - 1;
    period_ = static_cast<std::size_t>(spare_bits / std::log2(static_cast<double>(c) + 1));
  }

  /// b becomes (x + c) b + constant.
  void step(const Int& constant) {
    if (!wraps_ && ++steps_ % period_ == 0) reduce();
    first_ = (first_ == slots_.data() ? end() : first_) - width_;
    const bool is_reduced = constant.sign() >= 0 && constant < modulus_;
    fmpz_get_ui_array(first_, width_, is_reduced ? constant.raw() : (constant % modulus_).raw());
    mp_limb_t* slot = first_;
    for (std::size_t j = 0; j < length_; ++j) {
      mp_limb_t* const next = after(slot);
      c_ == 1 ? mpn_add_n(slot, slot, next, width_) : mpn_addmul_1(slot, next, width_, c_);
      slot = next;
    }
    length_ = std::min(length_ + 1, count_);
  }

  std::vector<Int> coefficients() {
    if (!wraps_) reduce();
    std::vector<Int> b(length_);
    mp_limb_t* slot = first_;
    for (Int& coefficient : b) {
      if (wraps_) slot[limbs_ - 1] &= divisor_.back() - 1;
      fmpz_set_ui_array(coefficient.raw(), slot, limbs_);
      slot = after(slot);
    }
    return b;
  }

 private:
  mp_limb_t* end() { return slots_.data() + slots_.size(); }
  mp_limb_t* after(mp_limb_t* slot) {
    return slot + width_ == end() ? slots_.data() : slot + width_;
  }

  void reduce() {
    mp_limb_t quotient[tuning::spare_limbs + 1];
    mp_limb_t* slot = first_;
    for (std::size_t j = 0; j < length_; ++j, slot = after(slot)) {
      mpn_tdiv_qr(quotient, slot, 0, slot, width_, divisor_.data(), limbs_);
      std::fill(slot + limbs_, slot + width_, 0);
    }
  }

  const Int& modulus_;
  bool wraps_;
  mp_size_t limbs_;
  mp_size_t width_;
  std::size_t count_;
  mp_limb_t c_;
  std::vector<mp_limb_t> divisor_;
  std::vector<mp_limb_t> slots_;
  mp_limb_t* first_;
  std::size_t length_ = 0;
  std::size_t steps_ = 0;
  /// The steps from one reduction to the next.
  std::size_t period_ = 0;
};

}  // namespace

std::optional<std::vector<Int>> shift_in_limbs(const Terms<Int>& g, const Int& c, std::size_t count,
                                               const Int& modulus, const Options& options) {
  if (count < tuning::limb_shift_length || c.is_zero() || !c.fits_word()) return std::nullopt;
  const auto is_long = [&](const Term<Int>& term) {
    return 2 * term.coefficient.rough_bits() + 256 >= modulus.rough_bits();
  };
  if (std::ranges::none_of(g, is_long)) return std::nullopt;
  LimbHorner horner(modulus, count, c.word());
  const Int zero;
  auto term = g.rbegin();
  for (std::uint64_t exponent = degree(g) + 1; exponent-- > 0;) {
    check_cancelled(options);
    horner.step(term != g.rend() && term->exponent == exponent ? term++->coefficient : zero);
  }
  return horner.coefficients();
}

}  // namespace igusa::detail
