// Node j of the transform holds a polynomial mod x^n - w[j]^2. A butterfly pass splits it into its
// remainders mod x^(n/2) - w[j] and x^(n/2) + w[j], which are nodes 2j and 2j + 1.
//
// Why doubles are exact here, when rounding is to nearest. Every residue is a whole number, and
// `times` returns a b - k m exactly for the k it picks: by an FMA that recovers the low part of a
// b, or, on a target without FMA, in integers. Only the estimate k of a b/m is rounded: twice with
// an FMA or a contraction, and three times without, so by at most 3 * 2^-53 of its size. With m <
// 2^49, |w| <= m/2 and |a| <= A m, A < 8, that leaves |a w - k m| <= (1/2 + 3A/32) m. A forward
// pass thus adds little over m/2, and reducing in every fourth keeps A < 3.5, with A < 1.4 at the
// end. The product of two such values is below 0.9 m. An inverse pass doubles and every second
// reduces, which keeps A < 3.6. Sums stay below 8 m < 2^52, as does the k m in `reduce`.
#include "shared/field/ntt.hpp"

#include <algorithm>
#include <bit>

#include "shared/arith/dispatch.hpp"
#include "shared/arith/int.hpp"
#include "shared/field/rounding.hpp"
#include "shared/tuning.hpp"
// clang-format off
#include <flint/ulong_extras.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shared/field/ntt.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace igusa::detail::gf::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, HWY_NATIVE_FMA ? NttPrime::granule / 2 : 1>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
/// For the last four levels, whose nodes are too short for the widest vectors.
using ShortTag = hn::CappedTag<double, HWY_NATIVE_FMA ? 4 : 1>;

template <class D = Tag, class V = hn::Vec<D>>
struct Modulus {
  explicit Modulus(double modulus) : m(modulus), reciprocal(1 / modulus) {}

  /// The whole number nearest to a/m, if that is below 2^51.
  [[nodiscard]] HWY_INLINE V quotient(V a) const {
    const V rounder = hn::Set(D(), 0x1.8p52);
    return hn::Sub(hn::MulAdd(a, hn::Set(D(), reciprocal), rounder), rounder);
  }
  [[nodiscard]] HWY_INLINE V reduce(V a) const {
    return hn::NegMulAdd(quotient(a), hn::Set(D(), m), a);
  }
  [[nodiscard]] HWY_INLINE V times(V a, V b) const {
    const V rounded = hn::Mul(a, b);
#if HWY_NATIVE_FMA
    return hn::Add(reduce(rounded), hn::MulSub(a, b, rounded));
#else
    // The result is small, so arithmetic mod 2^64 finds it.
    const auto word = [](double x) { return static_cast<uint64_t>(static_cast<int64_t>(x)); };
    const uint64_t result = word(hn::GetLane(a)) * word(hn::GetLane(b)) -
                            word(hn::GetLane(quotient(rounded))) * word(m);
    return hn::Set(D(), static_cast<double>(static_cast<int64_t>(result)));
#endif
  }

  template <bool Forward>
  HWY_INLINE void butterfly(V& x, V& y, V w, bool reduces) const {
    if constexpr (Forward) {
      const V product = times(y, w);
      if (reduces) x = reduce(x);
      y = hn::Sub(x, product);
      x = hn::Add(x, product);
    } else {
      const V difference = hn::Sub(x, y);
      x = hn::Add(x, y);
      if (reduces) x = reduce(x);
      y = times(difference, w);
    }
  }

  /// An odd level and the even one below it. `w` has the twiddles of a node and of its children.
  template <bool Forward>
  HWY_INLINE void two_levels(V (&x)[4], const V (&w)[3], bool forward_reduces) const {
    if constexpr (!Forward) {
      butterfly<false>(x[0], x[1], w[1], false);
      butterfly<false>(x[2], x[3], w[2], false);
    }
    butterfly<Forward>(x[0], x[2], w[0], !Forward);
    butterfly<Forward>(x[1], x[3], w[0], !Forward);
    if constexpr (Forward) {
      butterfly<true>(x[0], x[1], w[1], forward_reduces);
      butterfly<true>(x[2], x[3], w[2], forward_reduces);
    }
  }

  double m;
  double reciprocal;
};

/// The top level of one node.
template <bool Forward>
void single_pass(double modulus, double w, double* a, size_t size) {
  const Modulus<> m(modulus);
  const size_t half = size / 2;
  const int level = std::countr_zero(half);
  const bool reduces = Forward ? level % 4 == 0 : level % 2 == 1;
  for (size_t i = 0; i < half; i += hn::Lanes(tag)) {
    Vector x = hn::LoadU(tag, a + i);
    Vector y = hn::LoadU(tag, a + half + i);
    m.butterfly<Forward>(x, y, hn::Set(tag, w), reduces);
    hn::StoreU(x, tag, a + i);
    hn::StoreU(y, tag, a + half + i);
  }
}

/// Two levels, on the nodes of size 4 quarter that make up a[0, size), from `node` on.
template <bool Forward, class D>
HWY_INLINE void double_pass(double modulus, const double* w, double* a, size_t size, size_t quarter,
                            size_t node) {
  const Modulus<D> m(modulus);
  const D d;
  const bool reduces = std::countr_zero(quarter) % 4 == 0;
  for (const double* end = a + size; a != end; a += 4 * quarter, ++node) {
    const hn::Vec<D> twiddles[] = {hn::Set(d, w[node]), hn::Set(d, w[2 * node]),
                                   hn::Set(d, w[2 * node + 1])};
    for (double* at = a; at != a + quarter; at += hn::Lanes(d)) {
      hn::Vec<D> x[] = {hn::LoadU(d, at), hn::LoadU(d, at + quarter),
                        hn::LoadU(d, at + 2 * quarter), hn::LoadU(d, at + 3 * quarter)};
      m.template two_levels<Forward>(x, twiddles, reduces);
      for (size_t i = 0; i < 4; ++i) hn::StoreU(x[i], d, at + i * quarter);
    }
  }
}

/// The last two levels, with one node of size 4 in each lane. The values stay transposed.
template <bool Forward>
HWY_INLINE void leaf_pass(double modulus, const double* w, double* a, size_t size, size_t node) {
  const Modulus<ShortTag> m(modulus);
  const ShortTag d;
  const size_t lanes = hn::Lanes(d);
  for (const double* end = a + size; a != end; a += 4 * lanes, node += lanes) {
    hn::Vec<ShortTag> twiddles[3];
    twiddles[0] = hn::LoadU(d, w + node);
    hn::LoadInterleaved2(d, w + 2 * node, twiddles[1], twiddles[2]);
    hn::Vec<ShortTag> x[4];
    if constexpr (Forward) {
      hn::LoadInterleaved4(d, a, x[0], x[1], x[2], x[3]);
      m.two_levels<true>(x, twiddles, true);
      for (size_t i = 0; i < 4; ++i) hn::StoreU(x[i], d, a + i * lanes);
    } else {
      for (size_t i = 0; i < 4; ++i) x[i] = hn::LoadU(d, a + i * lanes);
      m.two_levels<false>(x, twiddles, true);
      hn::StoreInterleaved4(x[0], x[1], x[2], x[3], d, a);
    }
  }
}

/// The levels of one node whose quarters have this length.
template <bool Forward>
void levels_at(double modulus, const double* w, double* a, size_t size, size_t quarter,
               size_t node) {
  const size_t first = node * (size / (4 * quarter));
  if (quarter == 1) return leaf_pass<Forward>(modulus, w, a, size, first);
  if (quarter == 4) return double_pass<Forward, ShortTag>(modulus, w, a, size, 4, first);
  double_pass<Forward, Tag>(modulus, w, a, size, quarter, first);
}

/// A whole node, depth first until it fits the cache.
template <bool Forward>
void whole_node(double modulus, const double* w, double* a, size_t size, size_t node) {
  const size_t parts = std::countr_zero(size) % 2 == 1 ? 2 : 4;
  if (parts == 4 && size <= tuning::cached_transform) {
    for (size_t step = 1; step < size; step *= 4) {
      levels_at<Forward>(modulus, w, a, size, Forward ? size / 4 / step : step, node);
    }
    return;
  }
  const auto top = [&] {
    if (parts == 2) return single_pass<Forward>(modulus, w[node], a, size);
    levels_at<Forward>(modulus, w, a, size, size / 4, node);
  };
  if (Forward) top();
  for (size_t i = 0; i < parts; ++i) {
    whole_node<Forward>(modulus, w, a + i * size / parts, size / parts, node * parts + i);
  }
  if (!Forward) top();
}

/// out[i] = low * a[i] + high * b[i], reduced. `out` may be a or b. Requires that `low` is 0, 1
/// or 2.
void combine_pair(double modulus, double* out, double low, const double* a, double high,
                  const double* b, size_t count) {
  const Modulus<> m(modulus);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const Vector product = m.times(hn::LoadU(tag, b + i), hn::Set(tag, high));
    const Vector sum = hn::MulAdd(hn::LoadU(tag, a + i), hn::Set(tag, low), product);
    hn::StoreU(m.reduce(sum), tag, out + i);
  }
}

void join_pieces(double modulus, double* out, const double* pieces, size_t stride,
                 std::span<const double> places, size_t count) {
  const Modulus<> m(modulus);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    Vector low = hn::LoadU(tag, pieces + i);
    for (size_t r = 1; r < places.size();) {
#if HWY_NATIVE_FMA
      // Eight products stay within 2^99. Added to this offset they are rounded to multiples of
      // 2^49, and a second FMA recovers each error exactly, so one reduction serves them all.
      const Vector offset = hn::Set(tag, 0x1.8p101);
      Vector high = offset;
      for (const size_t end = std::min(r + 8, places.size()); r < end; ++r) {
        const Vector piece = hn::LoadU(tag, pieces + r * stride + i);
        const Vector place = hn::Set(tag, places[r]);
        const Vector next = hn::MulAdd(piece, place, high);
        low = hn::Add(low, hn::MulAdd(piece, place, hn::Sub(high, next)));
        high = next;
      }
      low = m.reduce(hn::Add(low, m.reduce(hn::Sub(high, offset))));
#else
      const Vector piece = hn::LoadU(tag, pieces + r * stride + i);
      low = m.reduce(hn::Add(low, m.times(piece, hn::Set(tag, places[r++]))));
#endif
    }
    hn::StoreU(places.size() == 1 ? m.reduce(low) : low, tag, out + i);
  }
}

void scale_to_words(double modulus, mp_limb_t* out, double* turns, const double* a, double scale,
                    size_t count) {
  const Modulus<> m(modulus);
  const Vector shifter = hn::Set(tag, 0x1p52);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const Vector y =
        hn::Add(m.times(hn::LoadU(tag, a + i), hn::Set(tag, scale)), hn::Set(tag, m.m));
    hn::StoreU(hn::MulAdd(y, hn::Set(tag, m.reciprocal), hn::LoadU(tag, turns + i)), tag,
               turns + i);
    // The mantissa of 2^52 + y is y.
    const hn::RebindToUnsigned<Tag> words;
    hn::StoreU(hn::BitCast(words, hn::Xor(hn::Add(y, shifter), shifter)), words,
               reinterpret_cast<uint64_t*>(out + i));
  }
}

void multiply_values(double modulus, double* out, const double* a, const double* b, size_t count,
                     bool add) {
  const Modulus<> m(modulus);
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
    Vector product = m.times(hn::LoadU(tag, a + i), hn::LoadU(tag, b + i));
    if (add) product = m.reduce(hn::Add(product, hn::LoadU(tag, out + i)));
    hn::StoreU(product, tag, out + i);
  }
}

void forward_node(double modulus, const double* w, double* a, size_t length, size_t size,
                  size_t points, size_t node) {
  const size_t half = size / 2;
  if (length <= half && half >= NttPrime::granule) {
    // A short polynomial is its own remainder.
    if (points > half) std::copy_n(a, length, a + half);
  } else {
    std::fill(a + length, a + size, 0);
    if (points == size) return whole_node<true>(modulus, w, a, size, node);
    if (points > half) {
      single_pass<true>(modulus, w[node], a, size);
    } else {
      combine_pair(modulus, a, 1, a, w[node], a + half, length - half);
    }
    length = half;
  }
  forward_node(modulus, w, a, length, half, std::min(points, half), 2 * node);
  if (points > half) forward_node(modulus, w, a + half, length, half, points - half, 2 * node + 1);
}

/// Van der Hoeven's truncated inverse. On entry a holds `points` values and then the remaining
/// coefficients; on exit, all the coefficients. Coefficients are scaled by `size`.
void inverse_node(double modulus, const double* w, const double* inverse_w, double* a, size_t size,
                  size_t points, size_t node) {
  if (points == 0) return;
  if (points == size) return whole_node<false>(modulus, inverse_w, a, size, node);
  const size_t half = size / 2;
  // to[i] = low * a[i] + high * a[half + i], from `first` on.
  const auto mix = [&](double* to, size_t first, double low, double high) {
    combine_pair(modulus, to + first, low, a + first, high, a + half + first, half - first);
  };
  if (points >= half) {
    whole_node<false>(modulus, inverse_w, a, half, 2 * node);
    mix(a + half, points - half, 1, -w[node]);
    inverse_node(modulus, w, inverse_w, a + half, half, points - half, 2 * node + 1);
    single_pass<false>(modulus, inverse_w[node], a, size);
  } else {
    mix(a, points, 1, w[node]);
    combine_pair(modulus, a + points, 0, a + points, (1 - modulus) / 2, a + points, half - points);
    inverse_node(modulus, w, inverse_w, a, half, points, 2 * node);
    mix(a, 0, 2, -w[node]);
  }
}

/// The transpose of forward_node. A transposed butterfly is an inverse one with the same twiddle,
/// so the bounds of the inverse hold.
void transposed_forward_node(double modulus, const double* w, double* a, size_t size, size_t points,
                             size_t node) {
  if (points == 0) return std::fill(a, a + size, 0);
  if (points == size) return whole_node<false>(modulus, w, a, size, node);
  const size_t half = size / 2;
  const size_t low = std::min(points, half);
  transposed_forward_node(modulus, w, a, half, low, 2 * node);
  transposed_forward_node(modulus, w, a + half, half, points - low, 2 * node + 1);
  single_pass<false>(modulus, w[node], a, size);
}

/// The steps of inverse_node, transposed and in the opposite order.
void transposed_inverse_node(double modulus, const double* w, const double* inverse_w, double* a,
                             size_t size, size_t points, size_t node) {
  if (points == 0) return;
  if (points == size) return whole_node<true>(modulus, inverse_w, a, size, node);
  const size_t half = size / 2;
  double* const b = a + half;
  // to[i] = keep * to[i] + factor * from[i], from `first` on.
  const auto mix = [&](double* to, size_t first, double keep, double factor, const double* from) {
    combine_pair(modulus, to + first, keep, to + first, factor, from + first, half - first);
  };
  if (points >= half) {
    single_pass<true>(modulus, inverse_w[node], a, size);
    transposed_inverse_node(modulus, w, inverse_w, b, half, points - half, 2 * node + 1);
    mix(a, points - half, 1, 1, b);
    mix(b, points - half, 0, -w[node], b);
    whole_node<true>(modulus, inverse_w, a, half, 2 * node);
  } else {
    mix(b, 0, 1, -w[node], a);
    mix(a, 0, 0, 2, a);
    transposed_inverse_node(modulus, w, inverse_w, a, half, points, 2 * node);
    mix(a, points, 0, (1 - modulus) / 2, a);
    mix(b, points, 1, w[node], a);
  }
}

bool has_fused_lanes() {
  return HWY_NATIVE_FMA != 0;
}

}  // namespace igusa::detail::gf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace igusa::detail::gf {

NttPrime::NttPrime(std::uint64_t bound) : modulus_((bound - 2) / max_size * max_size + 1) {
  while (n_is_prime(modulus_) == 0) modulus_ -= max_size;
  slong non_residue = 3;
  while (n_jacobi(non_residue, modulus_) != -1) ++non_residue;
  root_ =
      n_powmod2(static_cast<ulong>(non_residue), static_cast<slong>(modulus_ / max_size), modulus_);
}

bool NttPrime::is_vectorised() {
  return IGUSA_DISPATCH(has_fused_lanes)();
}

void NttPrime::prepare(std::size_t size) {
  // The first twiddles are made a granule at a time, so the tables end in one of padding.
  if (twiddles_[0].size() >= size / 2 + granule) return;
  const NearestRounding rounding;
  for (const bool inverted : {false, true}) {
    std::vector<double>& w = twiddles_[inverted ? 1 : 0];
    w.assign(size / 2 + granule, 1);
    for (std::size_t known = 1; known < size / 2; known *= 2) {
      const std::uint64_t exponent = max_size / (4 * known);
      const double step = balanced(n_powmod2(
          root_, static_cast<slong>(inverted ? max_size - exponent : exponent), modulus_));
      const std::vector<double> lower(w.data(), w.data() + std::max(known, granule));
      IGUSA_DISPATCH(combine_pair)
      (m(), &w[known], 0, lower.data(), step, lower.data(), lower.size());
    }
  }
}

void NttPrime::from_pieces(double* out, const double* pieces, std::size_t stride,
                           std::span<const double> places, std::size_t count) const {
  const NearestRounding rounding;
  IGUSA_DISPATCH(join_pieces)(m(), out, pieces, stride, places, count);
}

void NttPrime::forward(double* a, std::size_t length, std::size_t size, std::size_t points) const {
  const NearestRounding rounding;
  IGUSA_DISPATCH(forward_node)(m(), twiddles_[0].data(), a, length, size, points, 0);
}

void NttPrime::inverse(double* a, std::size_t size, std::size_t points) const {
  const NearestRounding rounding;
  std::fill(a + points, a + size, 0);
  IGUSA_DISPATCH(inverse_node)(m(), twiddles_[0].data(), twiddles_[1].data(), a, size, points, 0);
}

void NttPrime::transposed_inverse(double* a, std::size_t length, std::size_t size,
                                  std::size_t points) const {
  const NearestRounding rounding;
  std::fill(a + length, a + size, 0);
  IGUSA_DISPATCH(transposed_inverse_node)
  (m(), twiddles_[0].data(), twiddles_[1].data(), a, size, points, 0);
}

void NttPrime::transposed_forward(double* a, std::size_t size, std::size_t points) const {
  const NearestRounding rounding;
  IGUSA_DISPATCH(transposed_forward_node)(m(), twiddles_[0].data(), a, size, points, 0);
}

void NttPrime::multiply(double* out, const double* a, const double* b, std::size_t count,
                        bool add) const {
  const NearestRounding rounding;
  IGUSA_DISPATCH(multiply_values)(m(), out, a, b, count, add);
}

void NttPrime::to_words(mp_limb_t* out, double* turns, const double* a, double scale,
                        std::size_t count) const {
  const NearestRounding rounding;
  IGUSA_DISPATCH(scale_to_words)(m(), out, turns, a, scale, count);
}

}  // namespace igusa::detail::gf
#endif
