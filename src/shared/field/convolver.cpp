#include "shared/field/convolver.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <thread>

#include "igusa/errors.hpp"
#include "shared/tuning.hpp"

namespace igusa::detail::gf {
namespace {

constexpr std::size_t piece_bits = NttPrime::piece_bits;

std::size_t round_up(std::size_t n, std::size_t unit) {
  return (n + unit - 1) / unit * unit;
}

/// Piece `index` of each of `count` numbers.
void cut_pieces(double* out, const Word* numbers, std::size_t limbs, std::size_t count,
                std::size_t index) {
  const std::size_t word = index * piece_bits / 64;
  const std::size_t shift = index * piece_bits % 64;
  const bool straddles = shift + piece_bits > 64 && word + 1 < limbs;
  for (std::size_t i = 0, at = word; i < count; ++i, at += limbs) {
    const Word bits = numbers[at] >> shift | (straddles ? numbers[at + 1] << (64 - shift) : 0);
    out[i] = static_cast<double>(static_cast<std::int64_t>(bits & ((Word{1} << piece_bits) - 1)));
  }
}

}  // namespace

void Spectrum::reshape(const TransformShape& shape) {
  shape_ = shape;
  is_transposed_ = false;
  const std::size_t needed = shape.primes * (shape.size + NttPrime::granule);
  if (needed <= capacity_) return;
  data_.reset(static_cast<double*>(::operator new(needed * sizeof(double), alignment)));
  capacity_ = needed;
}

void Convolver::add_channel() {
  const bool first = channels_.empty();
  NttPrime prime(first ? std::uint64_t{1} << 49U : channels_.back().prime.modulus());
  const auto m = static_cast<double>(prime.modulus());
  std::vector<double> places;
  Int place = 1;
  for (std::size_t bit = 0; bit < coefficients_.field().p().bits(); bit += piece_bits) {
    places.push_back(prime.balanced(place.word()));
    place = place * (Word{1} << piece_bits) % prime.modulus();
  }
  const double capacity = std::log2(m) + (first ? 0 : channels_.back().capacity);
  channels_.push_back({std::move(prime), capacity, std::move(places)});
}

Convolver::Shape Convolver::linear(std::size_t length) {
  const FiniteField& field = coefficients_.field();
  const std::size_t slots = std::max(length * coefficients_.slots(), NttPrime::granule);
  if (slots > NttPrime::max_size) {
    throw LimitError(
        "a product of polynomials mod p passes the fixed limit of 2^32 coefficients; use a lower "
        "degree");
  }
  // A slot sums at most (length + 1) n products below p^2, and must stay clear of M/2.
  const double bits =
      2 * log2(field.p()) + std::log2(static_cast<double>((length + 1) * field.degree())) + 1.1;
  std::size_t primes = 0;
  do {
    if (primes == channels_.size()) add_channel();
  } while (channels_[primes++].capacity < bits);
  const std::size_t size = std::bit_ceil(slots);
  for (std::size_t i = 0; i < primes; ++i) {
    coefficients_.poll();
    channels_[i].prime.prepare(size);
  }
  return {size, round_up(slots, std::max(size / 16, NttPrime::granule)), primes};
}

Convolver::Shape Convolver::cyclic(const Shape& linear, std::size_t n) const {
  const std::size_t size = std::bit_ceil(std::max(n * coefficients_.slots(), NttPrime::granule));
  return {size, size, linear.primes};
}

Team* Convolver::team_for(const Shape& shape) {
  const unsigned threads = std::min(coefficients_.options().threads, tuning::most_product_threads);
  if (threads < 2 || shape.points * shape.primes < tuning::shared_product_residues) return nullptr;
  if (!team_) team_ = std::make_unique<Team>(threads);
  return team_.get();
}

template <class Task>
void Convolver::in_runs(Team* team, std::size_t count, Task task) {
  if (team == nullptr || count == 0) return task(0, count);
  const std::size_t run = round_up((count - 1) / team->size() + 1, NttPrime::granule);
  team->run((count - 1) / run + 1,
            [&](std::size_t i) { task(i * run, std::min(count, (i + 1) * run)); });
}

/// Fills entries [begin, end) of every row.
void Convolver::convert(const Spectrum& out, const Word* a, std::size_t length, std::size_t begin,
                        std::size_t end) const {
  const std::size_t n = coefficients_.field().degree();
  const std::size_t limbs = coefficients_.limbs();
  const std::size_t slots = coefficients_.slots();
  const int slot_bits = std::countr_zero(slots);
  const std::size_t pieces = channels_[0].places.size();
  const std::size_t block = std::min(tuning::conversion_block, end - begin);
  std::vector<double> rows(pieces * block);
  for (; begin < end; begin += block) {
    const std::size_t count = std::min(block, end - begin);
    // The digits of a prime field lie in one run, and those of an extension in one for each
    // element.
    for (std::size_t i = 0, run = 0; i < count; i += run) {
      const std::size_t element = (begin + i) >> slot_bits;
      const std::size_t digit = (begin + i) & (slots - 1);
      run = n == 1 ? count : std::min(count - i, slots - digit);
      const std::size_t left = element >= length || digit >= n ? 0
                               : n == 1                        ? length - element
                                                               : n - digit;
      const std::size_t filled = std::min(run, left);
      for (std::size_t index = 0; index < pieces; ++index) {
        double* const row = &rows[index * block + i];
        if (filled > 0) cut_pieces(row, a + (element * n + digit) * limbs, limbs, filled, index);
        std::fill(row + filled, row + run, 0);
      }
    }
    for (std::size_t i = 0; i < out.shape_.primes; ++i) {
      coefficients_.poll();
      channels_[i].prime.from_pieces(out.row(i) + begin, rows.data(), block, channels_[i].places,
                                     count);
    }
  }
}

void Convolver::transform(Spectrum& out, const Shape& shape, const Word* a, std::size_t length) {
  out.reshape(shape);
  out.untransformed_ = round_up(length * coefficients_.slots(), NttPrime::granule);
  in_runs(team_for(shape), *out.untransformed_,
          [&](std::size_t begin, std::size_t end) { convert(out, a, length, begin, end); });
}

void Convolver::transform_transposed(Spectrum& out, const Shape& shape, const Word* a,
                                     std::size_t length) {
  transform(out, shape, a, length);
  out.is_transposed_ = true;
}

const Convolver::Remaindering& Convolver::remaindering(const Shape& shape) {
  Remaindering& result = remainderings_[{shape.primes, shape.size}];
  if (!result.scales.empty()) return result;
  const std::size_t limbs = coefficients_.limbs();
  result.constants.resize((shape.primes + 1) * limbs);
  const Int unit = coefficients_.assembly_unit();
  const auto set_constant = [&](std::size_t index, const Int& value) {
    fmpz_get_ui_array(&result.constants[index * limbs], static_cast<slong>(limbs),
                      (value * unit % coefficients_.field().p()).raw());
  };
  Int product = 1;
  for (std::size_t i = 0; i < shape.primes; ++i) product *= channels_[i].prime.modulus();
  for (std::size_t i = 0; i < shape.primes; ++i) {
    const NttPrime& prime = channels_[i].prime;
    const Int cofactor = product / prime.modulus();
    const Int scale = FiniteField(prime.modulus()).inverse(cofactor * shape.size % prime.modulus());
    result.scales.push_back(prime.balanced(scale.word()));
    set_constant(i, cofactor);
  }
  set_constant(shape.primes, -product);
  return result;
}

void Convolver::convolve(const Shape& shape, Products products, Spectrum* weight) {
  workspace_.reshape(shape);
  std::vector<std::pair<const Spectrum*, std::size_t>> fresh;
  const auto note = [&](Spectrum& factor) {
    if (factor.untransformed_) fresh.emplace_back(&factor, *factor.untransformed_);
    factor.untransformed_.reset();
  };
  for (const auto& [left, right] : products) {
    note(left);
    note(right);
  }
  if (weight != nullptr) note(*weight);
  const auto forward = [&](std::size_t i) {
    for (const auto& [factor, length] : fresh) {
      const auto way = factor->is_transposed_ ? &NttPrime::transposed_inverse : &NttPrime::forward;
      (channels_[i].prime.*way)(factor->row(i), length, factor->shape_.size, factor->shape_.points);
    }
  };
  const auto back = [&](std::size_t i) {
    coefficients_.poll();
    const NttPrime& prime = channels_[i].prime;
    double* const sum = workspace_.row(i);
    for (const auto& product : products) {
      const bool is_first = &product == products.begin();
      prime.multiply(sum, product.first.row(i), product.second.row(i), shape.points, !is_first);
      if (is_first && weight != nullptr)
        prime.multiply(sum, sum, weight->row(i), shape.points, false);
    }
    const bool transposed = products.begin()->first.is_transposed_;
    (prime.*(transposed ? &NttPrime::transposed_forward : &NttPrime::inverse))(sum, shape.size,
                                                                               shape.points);
  };
  const auto there_and_back = [&](std::size_t i) {
    coefficients_.poll();
    forward(i);
    back(i);
  };
  Team* const team = team_for(shape);
  if (team == nullptr) {
    for (std::size_t i = 0; i < shape.primes; ++i) there_and_back(i);
    return;
  }
  // The primes that do not divide evenly among the threads go forward first and come back last.
  const std::size_t odd = shape.primes % team->size();
  std::atomic<std::size_t> forwarded = 0;
  team->run(shape.primes + odd, [&](std::size_t task) {
    if (task < odd) {
      forward(task);
      ++forwarded;
    } else if (task < shape.primes) {
      there_and_back(task);
    } else {
      while (forwarded < odd) std::this_thread::yield();
      back(task - shape.primes);
    }
  });
}

void Convolver::recover(Word* out, std::size_t first, std::size_t count, const Shape& shape,
                        Products products) {
  convolve(shape, products);
  assemble(out, first, count, shape);
}

void Convolver::recover_norm(Word* out, std::size_t count, const Shape& shape, Spectrum& even,
                             Spectrum& odd) {
  if (minus_x_.shape_ != shape) {
    minus_x_.reshape(shape);
    minus_x_.untransformed_ = NttPrime::granule;
    for (std::size_t i = 0; i < shape.primes; ++i) {
      std::fill_n(minus_x_.row(i), NttPrime::granule, 0);
      minus_x_.row(i)[1] = -1;
    }
  }
  convolve(shape, {{odd, odd}, {even, even}}, &minus_x_);
  assemble(out, 0, count, shape);
}

void Convolver::assemble(Word* out, std::size_t first, std::size_t count, const Shape& shape) {
  const Remaindering& crt = remaindering(shape);
  const std::size_t slots = coefficients_.slots();
  const auto run = [&](std::size_t begin, std::size_t end) {
    const std::size_t block = std::min((tuning::conversion_block - 1) / slots + 1, end - begin);
    // A block is widened to whole granules at both ends.
    const std::size_t stride = round_up(block * slots, NttPrime::granule) + NttPrime::granule;
    std::vector<Word> weights((shape.primes + 1) * stride);
    std::vector<double> turns;
    for (; begin < end; begin += block) {
      coefficients_.poll();
      const std::size_t length = std::min(block, end - begin);
      const std::size_t skipped = (first + begin) * slots % NttPrime::granule;
      const std::size_t start = (first + begin) * slots - skipped;
      turns.assign(round_up(skipped + length * slots, NttPrime::granule), 0.5);
      for (std::size_t i = 0; i < shape.primes; ++i) {
        channels_[i].prime.to_words(&weights[i * stride], turns.data(), workspace_.row(i) + start,
                                    crt.scales[i], turns.size());
      }
      std::transform(turns.begin(), turns.end(), &weights[shape.primes * stride],
                     [](double sum) { return static_cast<std::int32_t>(sum); });
      coefficients_.assemble(out + begin * coefficients_.width(), length,
                             {&weights[skipped], stride, crt.constants.data(), shape.primes + 1});
    }
  };
  in_runs(slots == 1 ? team_for(shape) : nullptr, count, run);
}

}  // namespace igusa::detail::gf
