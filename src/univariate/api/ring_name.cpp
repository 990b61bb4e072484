// Ring::parse and RingName::parse.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "igusa/errors.hpp"
#include "igusa/problem.hpp"
#include "igusa/ring.hpp"
#include "shared/api/access.hpp"
#include "shared/arith/guard.hpp"
#include "shared/integers/abbreviated.hpp"
#include "shared/integers/primality.hpp"
#include "shared/text/characters.hpp"
#include "shared/text/integers.hpp"
#include "shared/text/parser.hpp"
#include "shared/text/printer.hpp"
#include "univariate/api/binding.hpp"

namespace igusa {
namespace detail {
namespace {

struct RingSymbol {
  Ring::Kind kind;
  Int q;
  RingName::Kind use = RingName::Kind::local_ring;
  /// For RingName::Kind::integers_modulo, which has nothing else.
  std::string modulus = {};
};

/// Runs `read`, naming the place in its errors, whose columns count from the start of that place.
template <class Read>
auto reading(std::string_view place, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(fmt::format("in {}: {}", place, error.what()));
  }
}

class RingNameReader {
 public:
  RingNameReader(std::string_view text, const Limits& limits) : rest_(text), limits_(limits) {}

  /// What Sage's GF(9, 't') calls the generator. Empty if nothing does.
  [[nodiscard]] std::string_view generator_name() const { return generator_; }

  RingSymbol read() {
    RingSymbol name = take({"PowerSeriesRing"}) ? constructor() : symbol();
    skip_spaces();
    if (!rest_.empty()) refuse("there is more text after the ring");
    return name;
  }

 private:
  [[noreturn]] static void refuse(std::string_view cause) {
    throw InputError(fmt::format("{}; write a ring such as Zp(3), Zq(9) or GF(4)[[T]]", cause));
  }

  RingSymbol constructor() {
    const std::optional<Int> q = take({"("}) ? field() : std::nullopt;
    if (!q) refuse("PowerSeriesRing needs a finite field");
    if (take({","})) uniformizer();
    close(")");
    return {Ring::Kind::power_series, *q};
  }

  RingSymbol symbol() {
    if (const std::optional<Int> q = field()) {
      if (!take({"[["})) return {Ring::Kind::unramified, *q, RingName::Kind::residue_field};
      uniformizer();
      close("]]");
      return {Ring::Kind::power_series, *q};
    }
    if (const std::optional<std::string_view> modulus = quotient()) {
      const Expression number =
          reading("the modulus", [&] { return parse_arithmetic(*modulus, limits_); });
      return {Ring::Kind::padic, 0, RingName::Kind::integers_modulo,
              print(number, Notation::plain)};
    }
    if (take({"Qq", "Q_q"})) {
      return {Ring::Kind::unramified, size(false), RingName::Kind::fraction_field};
    }
    if (take({"Qp", "Q_p", "pAdicField", "QQ", "Q", "\\mathbb{Q}", "ℚ"})) {
      return {Ring::Kind::padic, size(false), RingName::Kind::fraction_field};
    }
    if (take({"Zq", "Z_q"})) return {Ring::Kind::unramified, size(false)};
    if (!take({"Zp", "Z_p", "pAdicRing", "ZZ", "Z", "\\mathbb{Z}", "ℤ"})) {
      refuse("the ring's name is not known");
    }
    const Int p = size(false);
    if (p >= 2 && p.bits() <= max_prime_bits) {
      if (const IntPower power = as_perfect_power(p); power.exponent > 1 && is_prime(power.base)) {
        throw InputError(
            fmt::format("{0} is not prime; write Zq({0}) for the unramified extension, or count "
                        "roots modulo {0}",
                        abbreviated(p)));
      }
    }
    return {Ring::Kind::padic, p};
  }

  /// The text of the 65 in Zmod(65) or Z/65Z.
  std::optional<std::string_view> quotient() {
    if (take({"Zmod(", "Integers(", "IntegerModRing(", "ResidueClassRing("})) {
      const std::string_view modulus = rest_.substr(0, argument_end());
      rest_.remove_prefix(modulus.size());
      close(")");
      return modulus;
    }
    if (!take({"ZZ/", "Z/", "\\mathbb{Z}/", "ℤ/"})) return std::nullopt;
    std::string_view modulus = std::exchange(rest_, {});
    modulus = modulus.substr(0, modulus.find_last_not_of(" \t\r\n") + 1);
    for (const std::string_view ending : {"*ZZ", "ZZ", "Z", "\\mathbb{Z}", "ℤ"}) {
      if (modulus.ends_with(ending)) return modulus.substr(0, modulus.size() - ending.size());
    }
    return modulus;
  }

  std::optional<Int> field() {
    if (!take({"GF", "FiniteField", "GaloisField", "Fq", "F_q", "Fp", "F_p", "FF", "F",
               "\\mathbb{F}", "𝔽"})) {
      return std::nullopt;
    }
    return size(true);
  }

  /// (9), _9 or _{3^2}. A field may also have Magma's (3, 2); any size may have Sage's name 'a'.
  Int size(bool of_field) {
    const bool subscript = take({"_"});
    const bool braced = subscript && take({"{"});
    if (!braced && !take({"("})) {
      if (!subscript) refuse("the ring's size is missing");
      return number(rest_.find('['));
    }
    Int q = number(argument_end());
    if (take({","}) && !generator()) {
      if (!of_field)
        refuse("the ring takes its size alone, with no precision, since answers are exact");
      const Int n = number(argument_end());
      if (n < 1 || !n.fits_word()) refuse("the field's degree is out of range");
      require_integer_bits(log2(q) * static_cast<double>(n.word()), limits_, "q");
      q = pow(q, n.word());
    }
    close(braced ? "}" : ")");
    return q;
  }

  bool generator() {
    const bool named = take({"names=", "name="});
    if (!take({"'", "\""})) {
      if (named) refuse("the generator's name needs quotes");
      return false;
    }
    generator_ = rest_.substr(0, skip(rest_, 0, is_name_part));
    rest_.remove_prefix(generator_.size());
    if (!is_letter(peek(generator_, 0)) || !take({"'", "\""})) {
      refuse("the generator needs a name such as 'a'");
    }
    return true;
  }

  void uniformizer() {
    const bool quoted = take({"'", "\""});
    skip_spaces();
    if (!rest_.starts_with('T')) refuse("the power series must be in T, since t stands for q^-s");
    rest_.remove_prefix(1);
    if (quoted) take({"'", "\""});
  }

  [[nodiscard]] std::size_t argument_end() const {
    std::size_t end = 0;
    for (std::size_t depth = 0; end < rest_.size(); ++end) {
      const char c = rest_[end];
      if (c == '(' || c == '{') ++depth;
      if (depth == 0 && (c == ')' || c == '}' || c == ',')) break;
      if (c == ')' || c == '}') --depth;
    }
    return end;
  }

  Int number(std::size_t length) {
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(text.size());
    return reading("the ring's size", [&] { return parse_int(text, limits_); });
  }

  void close(std::string_view bracket) {
    if (!take({bracket})) refuse(fmt::format("the ring lacks its closing {}", bracket));
  }

  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
  }

  /// Passes over the first of the spellings that comes next, in any case and with any spaces.
  bool take(std::initializer_list<std::string_view> spellings) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    const std::string_view start = rest_;
    for (const std::string_view spelling : spellings) {
      std::size_t matched = 0;
      for (; matched < spelling.size(); ++matched, rest_.remove_prefix(1)) {
        skip_spaces();
        if (rest_.empty() || lower(rest_[0]) != lower(spelling[matched])) break;
      }
      if (matched == spelling.size()) return true;
      rest_ = start;
    }
    return false;
  }

  std::string_view rest_;
  std::string_view generator_;
  const Limits& limits_;
};

std::vector<Integer> minimal_coefficients(const Polynomial& written, const Limits& limits) {
  constexpr std::string_view what = "the minimal polynomial";
  const auto f = bind_rational(written);
  if (!f || !f->divisors.empty()) {
    throw InputError("the minimal polynomial needs exact integer coefficients, as in a^2 + 1");
  }
  IntPoly m(1);
  double total_degree = 0;
  double bits = 0;
  for (const auto& factor : f->factors) {
    const auto e = static_cast<double>(factor.multiplicity);
    total_degree += e * static_cast<double>(degree(factor.terms));
    require_degree(total_degree, limits, what);
    IntPoly power(factor.terms);
    bits += e * (static_cast<double>(power.bits()) + log2(factor.terms.size()));
    require_integer_bits(bits * (total_degree + 1), limits, what);
    fmpz_poly_pow(power.raw(), power.raw(), factor.multiplicity);
    m = m * power;
  }
  std::vector<Integer> coefficients(std::max<std::size_t>(m.length(), 1));
  for (std::size_t j = 0; j < m.length(); ++j) coefficients[j] = m[j].to_integer();
  return coefficients;
}

Ring named_ring(const RingSymbol& symbol, std::string generator,
                std::string_view minimal_polynomial, const Limits& limits) {
  const Integer q = symbol.q.to_integer();
  if (symbol.kind == Ring::Kind::padic) return {q};
  std::vector<Integer> m;
  if (!minimal_polynomial.empty()) {
    const Polynomial written = reading("the minimal polynomial", [&] {
      return Polynomial::parse(minimal_polynomial, {.limits = limits});
    });
    m = minimal_coefficients(written, limits);
    if (generator.empty()) generator = written.variable();
  }
  Ring ring =
      symbol.kind == Ring::Kind::unramified ? Ring::unramified(q, m) : Ring::power_series(q, m);
  if (generator.empty() || generator == "a" || ring.q() == ring.p()) return ring;
  auto data = std::make_shared<RingData>(Access::data(ring));
  data->generator = std::move(generator);
  return Access::wrap<Ring>(std::move(data));
}

}  // namespace
}  // namespace detail

RingName RingName::parse(std::string_view text, std::string_view minimal_polynomial,
                         const Limits& limits) {
  detail::free_caches_at_thread_exit();
  detail::RingNameReader reader(text, limits);
  detail::RingSymbol symbol = reader.read();
  if (symbol.kind == Ring::Kind::padic && !minimal_polynomial.empty()) {
    throw InputError(
        fmt::format("{} has no generator a; leave out the minimal polynomial, or use Zq(p^n)",
                    symbol.use == Kind::local_ring ? "Zp" : "this ring"));
  }
  if (symbol.use == Kind::integers_modulo) return {symbol.use, {}, std::move(symbol.modulus)};
  return {symbol.use,
          named_ring(symbol, std::string(reader.generator_name()), minimal_polynomial, limits)};
}

Ring Ring::parse(std::string_view text, std::string_view minimal_polynomial, const Limits& limits) {
  const RingName name = RingName::parse(text, minimal_polynomial, limits);
  if (name.kind == RingName::Kind::local_ring) return *name.ring;
  throw InputError(fmt::format(
      "{}; write a ring such as Zp(3), Zq(9) or GF(4)[[T]]",
      name.kind == RingName::Kind::residue_field    ? "a finite field needs [[T]] after it"
      : name.kind == RingName::Kind::fraction_field ? "roots are counted in a ring, not a field"
                                                    : "the integers modulo N are a modulus"));
}

}  // namespace igusa
