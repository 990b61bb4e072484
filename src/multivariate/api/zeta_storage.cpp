// The stored form of a multivariate::Zeta: words separated by spaces, all numbers in hexadecimal.
//
//   igusa-multivariate-zeta 1  P REGION  N {NAME}  POLYNOMIAL  SCALE  FACTORS {POLYNOMIAL}  end
//
// The first polynomial is the numerator, and the denominator is the scale times the others. A
// polynomial is its number of terms, then {exponent coefficient}. A name is its bytes, as a number.
#include <array>
#include <utility>

#include "multivariate/api/zeta_data.hpp"
#include "shared/api/access.hpp"
#include "shared/api/stored_words.hpp"
#include "shared/arith/guard.hpp"

namespace igusa::multivariate {
namespace {

using detail::max_exponent;
using detail::require_intact;
using detail::StoredWords;
using StoredPolynomial = detail::Terms<detail::Int>;

constexpr std::string_view zeta_tag = "igusa-multivariate-zeta";
constexpr std::array<std::string_view, 2> region_words{"everywhere", "origin"};

std::string read_name(StoredWords& words) {
  const Integer bytes = words.integer();
  require_intact(bytes > 0);
  std::string name(mpz_sizeinbase(bytes.get_mpz_t(), 256), '\0');
  mpz_export(name.data(), nullptr, 1, 1, 1, 0, bytes.get_mpz_t());
  return name;
}

StoredPolynomial read_polynomial(StoredWords& words) {
  StoredPolynomial f;
  for (std::uint64_t n = words.size(max_exponent); n > 0; --n) {
    const std::uint64_t exponent = words.size(max_exponent);
    require_intact(f.empty() || exponent > degree(f));
    f.push_back({exponent, detail::Int(words.integer())});
    require_intact(!f.back().coefficient.is_zero());
  }
  return f;
}

Zeta read_zeta_version_1(StoredWords& words, const Limits& limits) {
  const Ring ring(words.integer());
  const auto region = static_cast<Region>(words.choice(region_words));
  std::vector<std::string> variables;
  for (std::uint64_t n = words.size(max_exponent); n > 0; --n) {
    variables.push_back(read_name(words));
  }
  // The constructor checks the names.
  variables = Polynomial::from_terms(std::move(variables), {}).variables();
  detail::Fraction function{read_polynomial(words), {{0, detail::Int(words.integer())}}};
  require_intact(function.denominator[0].coefficient.sign() > 0);
  for (std::uint64_t n = words.size(max_exponent); n > 0; --n) {
    const StoredPolynomial& factor = function.factors.emplace_back(read_polynomial(words));
    require_intact(factor.size() > 1 && factor[0].exponent == 0 && factor[0].coefficient > 1U);
    detail::require_expansion(static_cast<double>(function.denominator.size() * factor.size()),
                              (largest_bits(function.denominator) + largest_bits(factor)) / 2,
                              limits, "Z(t)");
    StoredPolynomial product;
    append_product(product, function.denominator, factor);
    collect(function.denominator = std::move(product));
  }
  require_intact(words.rest() == "end");
  auto data = std::make_shared<detail::MultivariateZetaData>(detail::MultivariateZetaData{
      ring, std::move(variables), region, std::move(function), limits});
  require_intact(data->function.numerator.empty() || data->has_whole_measure());
  return detail::Access::wrap<Zeta>(std::move(data));
}

/// One for each version that ever existed, so the version is raised only by adding a reader.
constexpr std::array zeta_readers{&read_zeta_version_1};

}  // namespace

std::string Zeta::save() const {
  const detail::Fraction& fraction = detail::Access::data(*this).function;
  std::string text;
  const auto word = [&](std::string_view w) { (text += w) += ' '; };
  const auto number = [&](const Integer& n) { word(n.get_str(16)); };
  const auto polynomial = [&](const StoredPolynomial& f) {
    number(f.size());
    for (const auto& [exponent, coefficient] : f) {
      number(gmp_word(exponent));
      number(coefficient.to_integer());
    }
  };
  word(zeta_tag);
  number(zeta_readers.size());
  number(ring().p());
  word(region_words[static_cast<std::size_t>(region())]);
  number(variables().size());
  for (const std::string& name : variables()) {
    Integer bytes;
    mpz_import(bytes.get_mpz_t(), name.size(), 1, 1, 1, 0, name.data());
    number(bytes);
  }
  polynomial(fraction.numerator);
  detail::Int scale = fraction.denominator[0].coefficient;
  for (const StoredPolynomial& factor : fraction.factors) scale /= factor[0].coefficient;
  number(scale.to_integer());
  number(fraction.factors.size());
  for (const StoredPolynomial& factor : fraction.factors) polynomial(factor);
  return text + "end";
}

Zeta Zeta::load(std::string_view saved, const Limits& limits) {
  StoredWords words(saved);
  return zeta_readers[words.version(zeta_tag, zeta_readers.size()) - 1](words, limits);
}

}  // namespace igusa::multivariate
