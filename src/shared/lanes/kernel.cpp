// deg gcd(f, x^p - x) and deg gcd(f, f') mod p, with no division and no branch on a lane's data.
// residues-inl.hpp has the arithmetic and the proof that it is exact.
//
// No Vector may pass through a function of the standard library. Those are compiled for the
// baseline target, so one that is not inlined would return it in the wrong registers.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "shared/arith/dispatch.hpp"
#include "shared/lanes/lanes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "shared/lanes/kernel.cpp"
// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "shared/lanes/residues-inl.hpp"

// An array of vectors lives in registers only if every loop over it is unrolled. Under a sanitizer
// that would take minutes to compile.
#if HWY_IS_DEBUG_BUILD
#define IGUSA_UNROLL
#else
#define IGUSA_UNROLL _Pragma("GCC unroll 16")
#endif
#define IGUSA_UNROLLED(i, first, end) IGUSA_UNROLL for (std::size_t i = (first); (i) < (end); ++(i))
// A block is several vectors, so that their chains of dependent operations overlap.
#define IGUSA_EACH_PART(v) IGUSA_UNROLLED(v, 0, parts)

HWY_BEFORE_NAMESPACE();
namespace igusa::detail::HWY_NAMESPACE {

constexpr std::size_t part_lanes = hn::MaxLanes(Doubles());
constexpr std::size_t parts = part_lanes == 1 ? 2 : 4;
constexpr std::size_t block_lanes = parts * part_lanes;
constexpr std::size_t max_register_degree = HWY_NATIVE_FMA ? 8 : 0;

/// One number for each prime of a block.
struct alignas(64) Block {
  double lanes[block_lanes];

  HWY_INLINE Vector operator[](std::size_t v) const {
    return hn::Load(Doubles(), lanes + v * part_lanes);
  }
  HWY_INLINE void set(std::size_t v, Vector x) { hn::Store(x, Doubles(), lanes + v * part_lanes); }
};

constexpr std::size_t scratch_blocks(std::size_t n) {
  return 5 * (n + 1) + (n <= max_register_degree ? 2 * n * n : 0);
}

/// Works on polynomials of degree n modulo the primes of one block. A polynomial is an array of
/// blocks of residues, constant term first.
template <Width width>
class Kernel {
 public:
  /// `scratch` has room for scratch_blocks(n), and `primes` at most block_lanes entries.
  Kernel(std::size_t n, std::span<const std::uint64_t> primes, Block* scratch)
      : n_(n),
        f_(scratch),
        g_(f_ + n + 1),
        square_(g_ + n + 1),
        quotient_(square_ + 2 * (n + 1)),
        powers_(quotient_ + n + 1) {
    for (std::size_t i = 0; i < block_lanes; ++i) {
      const std::uint64_t p = primes[std::min(i, primes.size() - 1)];
      largest_ = std::max(largest_, p);
      p_.lanes[i] = static_cast<double>(static_cast<std::int64_t>(p));
    }
    IGUSA_EACH_PART(v) inverse_.set(v, hn::Div(splat(1), p_[v]));
  }

  /// f_ = f mod p.
  Kernel& read(const LanePolynomial& f) {
    const Block radix = residue(std::uint64_t{1} << LanePolynomial::digit_bits);
    for (std::size_t i = 0; i <= n_; ++i) {
      const std::vector<double>& digits = f.digits(i);
      f_[i] = residue(digits[0]);
      for (std::size_t j = 1; j < digits.size(); ++j) multiply(f_[i], f_[i], radix, digits[j]);
    }
    return *this;
  }

  /// f_ = one polynomial in each lane, from consecutive runs of n + 1 coefficients.
  Kernel& read(std::span<const std::uint64_t> coefficients) {
    std::fill_n(f_, n_ + 1, Block{});
    for (std::size_t lane = 0, at = 0; at < coefficients.size(); ++lane) {
      for (std::size_t i = 0; i <= n_; ++i) {
        f_[i].lanes[lane] = static_cast<double>(static_cast<std::int64_t>(coefficients[at++]));
      }
    }
    for (std::size_t i = 0; i <= n_; ++i) {
      IGUSA_EACH_PART(v) f_[i].set(v, fields(v).reduce(f_[i][v]));
    }
    return *this;
  }

  void answer(LaneQuestion question, std::span<std::uint8_t> answers) {
    const Block leading = f_[n_];
    const bool counting = question == LaneQuestion::root_count;
    if (n_ >= 2) {
      if (counting) {
        make_monic();
        set_frobenius_minus_x();
      } else {
        set_derivative();
      }
    }
    const Block degree = n_ >= 2 ? gcd_degree() : filled(counting ? static_cast<double>(n_) : 0);
    for (std::size_t i = 0; i < answers.size(); ++i) {
      answers[i] = counting ? static_cast<std::uint8_t>(degree.lanes[i])
                            : leading.lanes[i] != 0 && degree.lanes[i] == 0;
    }
  }

 private:
  static HWY_INLINE Block filled(double x) {
    Block block;
    IGUSA_EACH_PART(v) block.set(v, splat(x));
    return block;
  }

  [[nodiscard]] HWY_INLINE Fields fields(std::size_t v) const { return {p_[v], inverse_[v]}; }

  [[nodiscard]] HWY_INLINE Vector add_product(std::size_t v, Vector sum, Vector a, Vector b) const {
    return fields(v).template add_product<width>(sum, a, b);
  }

  [[nodiscard]] HWY_NOINLINE Block residue(double x) const {
    Block block;
    IGUSA_EACH_PART(v) block.set(v, fields(v).reduce(splat(x)));
    return block;
  }

  /// out = a b + digit.
  HWY_NOINLINE void multiply(Block& out, const Block& a, const Block& b, double digit = 0) const {
    IGUSA_EACH_PART(v) out.set(v, fields(v).reduce(add_product(v, splat(digit), a[v], b[v])));
  }

  /// Adds a[0] b[0] + a[1] b[-1] + ..., `count` products in all, and leaves the sum unreduced.
  HWY_INLINE void convolve(Vector (&sum)[parts], const Block* a, const Block* b,
                           std::size_t count) const {
    for (std::size_t i = 0; i < count; ++i) {
      IGUSA_EACH_PART(v) sum[v] = add_product(v, sum[v], a[i][v], (*(b - i))[v]);
    }
  }

  /// With c the leading coefficient, c^(n-1) f(x/c) is monic and has as many roots as f.
  void make_monic() {
    Block power = f_[n_];
    for (std::size_t i = n_ - 1; i-- > 0;) {
      multiply(f_[i], f_[i], power);
      multiply(power, power, f_[n_]);
    }
    f_[n_] = filled(1);
  }

  /// g_ = f_'.
  void set_derivative() {
    for (std::size_t i = 1; i <= n_; ++i) {
      multiply(g_[i - 1], f_[i], residue(static_cast<double>(i)));
    }
  }

  /// g_ = x^p - x mod f_, from the high bits of p to the low.
  void set_frobenius_minus_x() {
    // Above its lowest `bits` bits p is less than n, and that power of x needs no arithmetic.
    auto bits = static_cast<unsigned>(std::bit_width(largest_ / n_));
    std::fill_n(g_, n_, Block{});
    Block unread;
    for (std::size_t i = 0; i < block_lanes; ++i) {
      const auto p = static_cast<std::int64_t>(p_.lanes[i]);
      g_[p >> bits].lanes[i] = 1;
      unread.lanes[i] = static_cast<double>(p - (p >> bits << bits));
    }
    if (width != Width::wide && n_ <= max_register_degree) tabulate_powers();
    while (bits-- > 0) {
      const Vector weight = splat(static_cast<double>(std::int64_t{1} << bits));
      Block shift;
      IGUSA_EACH_PART(v) {
        shift.set(v, hn::IfThenElseZero(hn::Ge(unread[v], weight), weight));
        unread.set(v, hn::Sub(unread[v], shift[v]));
      }
      step(shift);
    }
    IGUSA_EACH_PART(v) g_[1].set(v, fields(v).reduce(hn::Sub(g_[1][v], splat(1))));
  }

  /// g_ = x g_^2 mod f_ in the lanes where `shift` is not 0, and g_^2 mod f_ in the others.
  template <std::size_t n = 2>
  HWY_INLINE void step(const Block& shift) {
    if constexpr (width != Width::wide && n <= max_register_degree) {
      n_ == n ? step_in_registers<n>(shift) : step<n + 1>(shift);
    } else {
      square();
      shift_and_divide(shift);
    }
  }

  /// powers_ = x^n, ..., x^(2n-1) mod f_, and then the same scaled.
  void tabulate_powers() {
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) {
        const std::size_t at = i * n_ + j;
        IGUSA_EACH_PART(v) {
          const Vector top = i == 0 ? splat(1) : powers_[i * n_ - 1][v];
          const Vector below = i == 0 || j == 0 ? splat(0) : powers_[at - n_ - 1][v];
          powers_[at].set(v, fields(v).reduce(add_product(v, below, hn::Neg(top), f_[j][v])));
          if (width == Width::split) powers_[n_ * n_ + at].set(v, fields(v).scaled(powers_[at][v]));
        }
      }
    }
  }

  /// One vector at a time: at a small degree the loads and stores of whole blocks would cost as
  /// much as the products. With the table, no coefficient waits for another as in a division.
  template <std::size_t n>
  HWY_NOINLINE void step_in_registers(const Block& shift) {
    const Block* const powers = powers_;
    Block* const g = g_;
    _Pragma("GCC unroll 1") for (std::size_t v = 0; v < parts; ++v) {
      const Fields field = fields(v);
      Vector s[2 * n];
      IGUSA_UNROLLED(k, 0, 2 * n) s[k] = splat(0);
      IGUSA_UNROLLED(i, 0, n) {
        s[2 * i] = field.add_product<width>(s[2 * i], g[i][v], g[i][v]);
        const Vector twice = hn::Add(g[i][v], g[i][v]);
        IGUSA_UNROLLED(j, i + 1, n) s[i + j] = field.add_product<width>(s[i + j], twice, g[j][v]);
      }
      const auto stays = hn::Eq(shift[v], splat(0));
      IGUSA_UNROLLED(k, 1, 2 * n) {
        s[2 * n - k] = hn::IfThenElse(stays, s[2 * n - k], s[2 * n - k - 1]);
      }
      s[0] = hn::IfThenElseZero(stays, s[0]);
      IGUSA_UNROLLED(i, 0, n) {
        const Vector high = field.reduce(s[n + i]);
        const Block* const power = powers + i * n;
        IGUSA_UNROLLED(j, 0, n) {
          s[j] = field.add_product<width>(s[j], high, power[j][v], power[n * n + j][v]);
        }
      }
      IGUSA_UNROLLED(i, 0, n) g[i].set(v, field.reduce(s[i]));
    }
  }

  /// square_ = x g_^2, unreduced, with 2n + 1 coefficients.
  HWY_INLINE void square() {
    square_[0] = square_[2 * n_] = filled(0);
    for (std::size_t k = 0; k <= 2 * n_ - 2; ++k) {
      const std::size_t first = k < n_ ? 0 : k - n_ + 1;
      Vector sum[parts];
      IGUSA_EACH_PART(v) sum[v] = splat(0);
      convolve(sum, g_ + first, g_ + (k - first), (k + 1) / 2 - first);
      IGUSA_EACH_PART(v) sum[v] = hn::Add(sum[v], sum[v]);
      convolve(sum, g_ + k / 2, g_ + k / 2, 1 - k % 2);
      IGUSA_EACH_PART(v) square_[k + 1].set(v, sum[v]);
    }
  }

  /// g_ = s mod f_, where s is the square, shifted as step() says. With s = g_ - q f_, each
  /// coefficient of q or g_ follows from the higher ones of q.
  HWY_INLINE void shift_and_divide(const Block& shift) {
    for (std::size_t k = 2 * n_; k-- > 0;) {
      Vector sum[parts];
      IGUSA_EACH_PART(v) {
        sum[v] = hn::IfThenElse(hn::Eq(shift[v], splat(0)), square_[k + 1][v], square_[k][v]);
      }
      if (k >= n_) {
        convolve(sum, f_ + (k - n_ + 1), quotient_ + (n_ - 1), 2 * n_ - 1 - k);
        IGUSA_EACH_PART(v) quotient_[k - n_].set(v, hn::Neg(fields(v).reduce(sum[v])));
      } else {
        convolve(sum, f_, quotient_ + k, k + 1);
        IGUSA_EACH_PART(v) g_[k].set(v, fields(v).reduce(sum[v]));
      }
    }
  }

  /// deg gcd(f_, g_) for deg g_ < n, by the 2n - 1 division steps of Bernstein and Yang. Each
  /// cancels the top coefficient of g_, and first swaps the two if g_ has the lower degree.
  /// Here both are aligned at the top, and `excess` is deg f_ minus the nominal degree of g_.
  Block gcd_degree() {
    std::copy_backward(g_, g_ + n_, g_ + n_ + 1);
    g_[0] = filled(0);
    Block excess = filled(1);
    for (std::size_t steps = 2 * n_ - 1; steps > 0; --steps) {
      // Only the top `steps` coefficients can still reach the top.
      const std::size_t last = steps > n_ ? 0 : n_ + 1 - steps;
      for (std::size_t v = 0; v < parts; ++v) {
        const Vector f_top = f_[n_][v];
        const Vector g_top = g_[n_][v];
        const auto swap = hn::AndNot(hn::Eq(g_top, splat(0)), hn::Gt(excess[v], splat(0)));
        excess.set(v, hn::Add(splat(1), hn::IfThenElse(swap, hn::Neg(excess[v]), excess[v])));
        f_[n_].set(v, hn::IfThenElse(swap, g_top, f_top));
        for (std::size_t i = n_; i-- > last;) {
          const Vector f = f_[i][v];
          const Vector g = g_[i][v];
          const Vector cross =
              add_product(v, add_product(v, splat(0), f_top, g), hn::Neg(g_top), f);
          g_[i + 1].set(v, fields(v).reduce(cross));
          f_[i].set(v, hn::IfThenElse(swap, g, f));
        }
        g_[0].set(v, splat(0));
      }
    }
    IGUSA_EACH_PART(v) excess.set(v, hn::Mul(excess[v], splat(0.5)));
    return excess;
  }

  Block p_;
  Block inverse_;
  std::uint64_t largest_ = 0;
  std::size_t n_;
  Block* f_;
  Block* g_;
  Block* square_;
  Block* quotient_;
  Block* powers_;
};

/// Answers for one block, with the narrowest products that are exact.
template <class Source>
void ask_block(LaneQuestion question, std::size_t n, const Source& source,
               std::span<const std::uint64_t> primes, std::span<std::uint8_t> answers,
               Block* scratch) {
  const std::uint64_t largest = *std::max_element(primes.begin(), primes.end());
  if (largest <= max_narrow_prime(n)) {
    Kernel<Width::narrow>(n, primes, scratch).read(source).answer(question, answers);
  } else if (largest <= max_split_prime && n <= max_register_degree) {
    // Split products pay only in unrolled code, where they share the work on each factor.
    Kernel<Width::split>(n, primes, scratch).read(source).answer(question, answers);
  } else {
    Kernel<Width::wide>(n, primes, scratch).read(source).answer(question, answers);
  }
}

void ask_target(LaneQuestion question, const LanePolynomial& f,
                std::span<const std::uint64_t> primes, std::span<std::uint8_t> answers) {
  std::vector<Block> scratch(scratch_blocks(f.degree()));
  for (std::size_t first = 0; first < primes.size(); first += block_lanes) {
    const std::size_t count = std::min(block_lanes, primes.size() - first);
    ask_block(question, f.degree(), f, primes.subspan(first, count), answers.subspan(first, count),
              scratch.data());
  }
}

void count_target(std::uint64_t p, std::size_t n, std::span<const std::uint64_t> coefficients,
                  std::span<std::uint8_t> answers) {
  std::vector<Block> scratch(scratch_blocks(n));
  for (std::size_t first = 0; first < answers.size(); first += block_lanes) {
    const std::size_t count = std::min(block_lanes, answers.size() - first);
    ask_block(LaneQuestion::root_count, n, coefficients.subspan(first * (n + 1), count * (n + 1)),
              {&p, 1}, answers.subspan(first, count), scratch.data());
  }
}

}  // namespace igusa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace igusa::detail {

void ask_lanes(LaneQuestion question, const LanePolynomial& f,
               std::span<const std::uint64_t> primes, std::span<std::uint8_t> answers) {
  IGUSA_DISPATCH(ask_target)(question, f, primes, answers);
}

void count_lane_roots(std::uint64_t p, std::size_t degree,
                      std::span<const std::uint64_t> coefficients,
                      std::span<std::uint8_t> answers) {
  IGUSA_DISPATCH(count_target)(p, degree, coefficients, answers);
}

}  // namespace igusa::detail
#endif
