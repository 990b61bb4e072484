// How a format spells the parts of a record. Record decides what is written, and in what order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "igusa/zeta.hpp"

namespace igusa::report {

/// The indeterminates that a record's expressions are written in.
struct Symbols {
  /// Joined by commas. A rational function is in the one that is named `variable`.
  std::string_view names = {};
  /// Whether the expressions may divide.
  bool field = false;
  std::string_view variable = "t";
};

/// The record being written.
struct Draft {
  std::string& out;
  Symbols symbols;
  /// Where it starts in `out`.
  std::size_t start;
  /// The number of open brackets.
  std::size_t depth = 0;
  /// The field names so far, for a format that declares them.
  std::string fields = {};
};

enum class Bracket { list, tuple, table };
enum class Constant { no, yes, infinity, nothing };

/// A writer has no state. What it does not override is written as most systems read it.
class Writer {
 public:
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  /// Whether records are rows under a header, so that a field that only some have must come last.
  [[nodiscard]] virtual bool tabular() const { return false; }
  /// Whether a value at this depth has its name before it.
  [[nodiscard]] virtual bool names(std::size_t depth) const { return depth == 0; }

  virtual void begin(Draft& draft) const = 0;
  virtual void end(Draft& draft) const = 0;
  virtual void key(Draft& draft, std::string_view name, bool first) const = 0;
  virtual void comma(Draft& draft) const { draft.out.append(", ", 2); }
  virtual void open(Draft& draft, Bracket /*bracket*/) const { draft.out += '['; }
  virtual void shut(Draft& draft, Bracket /*bracket*/) const { draft.out += ']'; }

  [[nodiscard]] virtual std::string_view constant(Constant value) const = 0;
  virtual void integer(Draft& draft, const Integer& n) const;
  /// An exponent or an index.
  virtual void number(Draft& draft, std::uint64_t n) const;
  virtual void rational(Draft& draft, const Rational& r) const;
  /// The text of a formula.
  virtual void text(Draft& draft, std::string_view value) const;
  /// Any text at all.
  virtual void label(Draft& draft, std::string_view value) const { text(draft, value); }
  virtual void expression(Draft& draft, std::string_view plain) const { text(draft, plain); }
  virtual void function(Draft& draft, const RationalFunction& function) const;

 protected:
  ~Writer() = default;
  /// A numerator or a denominator.
  virtual void polynomial(Draft& draft, const Monomials& terms) const;
};

/// Appends `text` in double quotes, with the escapes that JSON, DOT and the scripts share.
void append_string(std::string& out, std::string_view text);

const Writer& json_writer();
const Writer& csv_writer();
const Writer& gp_writer();
const Writer& sage_writer();
const Writer& magma_writer();

}  // namespace igusa::report
