#include "shared/text/variable.hpp"

#include <fmt/format.h>

#include "shared/text/characters.hpp"
#include "shared/text/refuse.hpp"

namespace igusa::detail {
namespace {

void refuse_reserved_word(std::string_view name, std::size_t column) {
  if (is_one_of(name.substr(0, skip(name, 0, is_letter)), " mod Mod MOD modulo Modulus ")) {
    refuse(column, fmt::format("a modulus ('{}') inside the polynomial", excerpt(name)),
           fmt::format("write integer coefficients, and give the modulus with {}, or with {}",
                       name_of(Setting::modulus), name_of(Setting::prime_power)));
  }
  if (is_one_of(name, " NaN nan NA None null NULL inf Inf Infinity oo True False true false ")) {
    refuse(column, fmt::format("'{}' is neither a number nor a variable", name),
           "write a polynomial, such as x^2 - 9");
  }
}

}  // namespace

std::string without_braces(std::string_view name) {
  std::string result(name);
  if (name.ends_with('}')) std::erase_if(result, [](char c) { return c == '{' || c == '}'; });
  return result;
}

bool looks_like_lost_power(std::string_view name) {
  return is_digit(peek(name, skip(name, 0, is_letter)));
}

void VariableWatch::Name::note(char following) {
  always_called = always_called && is_opener(following);
  raised = raised || following == '^';
}

void VariableWatch::Name::check() const {
  const std::string name = excerpt(spelling);
  if (always_called) {
    refuse(column, fmt::format("'{}' is used as a function", name),
           name.size() > 1 && !is_greek(name)
               ? "write out the polynomial itself, with + - * / ^"
               : fmt::format("write out the polynomial itself, or {}*(...) for a product", name));
  }
  const std::size_t stem = skip(name, 0, is_letter);
  if (looks_like_lost_power(name) && (!raised || skip(name, stem, is_digit) < name.size())) {
    refuse(
        column, fmt::format("{} can be read in several ways", name),
        fmt::format("write {0}^{1} for a power, {0}*{1} for a product, or {0}_{1} for a variable",
                    name.substr(0, stem), name.substr(stem)));
  }
  if (name.size() == 2 && stem == 2 && (name[0] == 'x') != (name[1] == 'x') && !is_greek(name)) {
    refuse(column,
           fmt::format("{} can be one variable or the product {}*{}", name, name[0], name[1]),
           "use one variable, such as x, and numbers for the coefficients");
  }
}

void VariableWatch::declare(std::string_view name, std::size_t column) {
  refuse_reserved_word(name, column);
  name_ = {without_braces(name), column, false, false};
  declared_ = true;
}

void VariableWatch::use(std::string_view name, std::size_t column, char following) {
  if (name != name_.spelling && without_braces(name) != name_.spelling) {
    refuse_reserved_word(name, column);
    Name other{without_braces(name), column};
    if (!name_.spelling.empty()) {
      other.note(following);
      other.check();
      if (!declared_) name_.check();
      const bool constant = is_one_of(name, " a T ") || is_one_of(name_.spelling, " a T ");
      refuse(column,
             fmt::format("a second variable, '{}' after '{}',", excerpt(other.spelling),
                         excerpt(name_.spelling)),
             constant ? "use one variable, or name a ring that has this constant with " +
                            std::string(name_of(Setting::ring))
                      : "use one variable, and numbers or p for the coefficients");
    }
    name_ = std::move(other);
  }
  name_.note(following);
}

std::string VariableWatch::finish() const {
  if (name_.spelling.empty()) return {};
  name_.check();
  // Magma's $.1 has no name of its own.
  return name_.spelling.find('.') == std::string::npos ? name_.spelling : "x";
}

}  // namespace igusa::detail
