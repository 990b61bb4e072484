#include "shared/field/convolver.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "igusa/errors.hpp"

namespace igusa::detail::gf {
namespace {

/// Numbers mod p enter the transforms in pieces of this many bits, which doubles hold exactly.
constexpr std::size_t piece_bits = 48;

std::size_t round_up(std::size_t n, std::size_t unit) {
  return (n + unit - 1) / unit * unit;
}

double piece(const Word* number, std::size_t limbs, std::size_t index) {
  const std::size_t word = index * piece_bits / 64;
  const std::size_t shift = index * piece_bits % 64;
  Word bits = number[word] >> shift;
  if (shift + piece_bits > 64 && word + 1 < limbs) bits |= number[word + 1] << (64 - shift);
  return static_cast<double>(static_cast<std::int64_t>(bits & ((Word{1} << piece_bits) - 1)));
}

}  // namespace

void Spectrum::reshape(std::size_t rows, std::size_t stride, std::size_t room) {
  stride_ = stride;
  const std::size_t needed = (rows - 1) * stride + room;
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
  channels_.push_back({std::move(prime), m, 1 / m, capacity, std::move(places)});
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
  return {size, round_up(slots, std::max(size / 16, NttPrime::granule)), primes};
}

Convolver::Shape Convolver::cyclic(const Shape& linear, std::size_t n) const {
  const std::size_t size = std::bit_ceil(std::max(n * coefficients_.slots(), NttPrime::granule));
  return {size, size, linear.primes};
}

void Convolver::transform(Spectrum& out, const Shape& shape, const Word* a, std::size_t length) {
  const std::size_t n = coefficients_.field().degree();
  const std::size_t limbs = coefficients_.limbs();
  const std::size_t slots = coefficients_.slots();
  const std::size_t used = round_up(length * slots, NttPrime::granule);
  const std::size_t pieces = channels_[0].places.size();
  workspace_.reshape(pieces, used, used);
  for (std::size_t index = 0; index < pieces; ++index) {
    coefficients_.poll();
    double* row = workspace_.row(index);
    std::fill_n(row, used, 0);
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t i = 0; i < length; ++i) {
        row[i * slots + j] = piece(a + (i * n + j) * limbs, limbs, index);
      }
    }
  }
  out.reshape(shape.primes, shape.points, shape.size);
  for (std::size_t i = 0; i < shape.primes; ++i) {
    coefficients_.poll();
    Channel& channel = channels_[i];
    channel.prime.combine(out.row(i), workspace_.row(0), used, channel.places, used);
    std::fill(out.row(i) + used, out.row(i) + shape.size, 0);
    channel.prime.forward(out.row(i), shape.size, shape.points);
  }
}

const Convolver::Remaindering& Convolver::remaindering(const Shape& shape) {
  Remaindering& result = remainderings_[{shape.primes, shape.size}];
  if (!result.scales.empty()) return result;
  const std::size_t limbs = coefficients_.limbs();
  result.constants.resize((shape.primes + 1) * limbs);
  const auto set_constant = [&](std::size_t index, const Int& value) {
    fmpz_get_ui_array(&result.constants[index * limbs], static_cast<slong>(limbs),
                      (value % coefficients_.field().p()).raw());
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

void Convolver::recover(Word* out, std::size_t first, std::size_t count, const Shape& shape,
                        std::initializer_list<Product> products) {
  const Remaindering& crt = remaindering(shape);
  const std::size_t slots = coefficients_.slots();
  const std::size_t begin = first * slots / NttPrime::granule * NttPrime::granule;
  const std::size_t end = round_up((first + count) * slots, NttPrime::granule);
  workspace_.reshape(shape.primes, shape.points, shape.size);
  for (std::size_t i = 0; i < shape.primes; ++i) {
    coefficients_.poll();
    NttPrime& prime = channels_[i].prime;
    double* row = workspace_.row(i);
    for (const Product& product : products) {
      prime.multiply(row, product.first.row(i), product.second.row(i), shape.points,
                     &product != products.begin());
    }
    prime.inverse(row, shape.size, shape.points);
    prime.combine(row + begin, row + begin, 0, {&crt.scales[i], 1}, end - begin);
  }

  constexpr std::size_t block = 64;
  const std::size_t terms = shape.primes + 1;
  weights_.resize(block * slots * terms);
  for (std::size_t done = 0; done < count; done += block) {
    coefficients_.poll();
    const std::size_t length = std::min(block, count - done);
    Word* weight = weights_.data();
    for (std::size_t slot = (first + done) * slots; slot < (first + done + length) * slots;
         ++slot) {
      double wraps = 0.5;
      for (std::size_t i = 0; i + 1 < terms; ++i) {
        const double y = workspace_.row(i)[slot] + channels_[i].modulus;
        wraps += y * channels_[i].reciprocal;
        *weight++ = static_cast<Word>(static_cast<std::int64_t>(y));
      }
      *weight++ = static_cast<Word>(static_cast<std::int64_t>(wraps));
    }
    coefficients_.assemble(out + done * coefficients_.width(), length, weights_.data(),
                           crt.constants.data(), terms);
  }
}

}  // namespace igusa::detail::gf
