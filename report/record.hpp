// One result as one line of named fields: a JSON object, a CSV row, a GP Map, a Sage dict or a
// Magma record. It is written as it is described, with no tree in between.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "report/report.hpp"

namespace igusa::report {

/// Whether results in this format are records, not prose or pictures.
bool is_record(Format format) noexcept;

/// Appends `text` as a string literal, or as a cell that a spreadsheet will not evaluate.
void append_quoted(std::string& out, std::string_view text, Format format);

/// The indeterminates that a record's expressions are written in.
struct Symbols {
  /// Joined by commas.
  std::string_view names = {};
  /// Whether the expressions may divide.
  bool field = false;
};

/// The symbols of the elements of a ring: none for Z_p.
Symbols element_symbols(const Where& where);

class Record {
 public:
  /// Opens the record and echoes the question.
  Record(std::string& out, const Subject& f, const Where& where, const Symbols& symbols = {});
  /// Ends the line.
  void close();

  /// Names the next value. Only JSON names the members of a tuple.
  Record& key(std::string_view name);

  /// In JSON, a decimal string.
  void integer(const Integer& n);
  /// In JSON, a number up to 2^53 and a decimal string past it.
  void number(std::uint64_t n);
  void number(const Integer& n);
  /// No value is null in JSON, blank in CSV, and infinity in a script.
  void bound(std::optional<std::uint64_t> n);
  void rational(const Rational& r);
  void rationals(std::span<const Rational> values);
  void text(std::string_view value);
  /// Plain text in the record's symbols. It becomes code, so it must never be the user's.
  void expression(std::string_view plain);
  /// The element of the record's ring with this code.
  void element(const Integer& code);
  void function(const RationalFunction& function);
  /// Empty CSV cells.
  void blanks(std::size_t count);

  /// A list of what `write` adds for each item.
  template <class Items, class Write>
  void list(const Items& items, const Write& write) {
    open(Bracket::list);
    for (const auto& item : items) write(item);
    shut(Bracket::list);
  }

  /// The fields that `write` adds, as one value.
  template <class Write>
  void tuple(const Write& write) {
    open(Bracket::tuple);
    write();
    shut(Bracket::tuple);
  }

  /// A list with a tuple for each item.
  template <class Items, class Write>
  void table(const Items& items, const Write& write) {
    open(Bracket::table);
    for (const auto& item : items) tuple([&] { write(item); });
    shut(Bracket::table);
  }

 private:
  enum class Bracket { list, tuple, table };

  void open(Bracket bracket);
  void shut(Bracket bracket);
  void separate();
  void echo_modulus();
  void echo_ring();
  void polynomial(const Monomials& terms);
  void bind_magma_names();

  std::string& out_;
  Format format_;
  Where where_;
  Symbols symbols_;
  std::size_t start_;
  std::size_t depth_ = 0;
  /// Whether the next value needs no separator before it.
  bool fresh_ = true;
  /// The field names so far, which Magma needs declared.
  std::string fields_;
};

/// Appends CSV rows: one for each item, or one whose last `columns` cells are blank if there are
/// none. `shared` writes the cells that all rows have, and `own` those of an item.
template <class Items, class Shared, class Own>
void append_rows(std::string& out, const Subject& f, const Where& where, const Items& items,
                 std::size_t columns, const Shared& shared, const Own& own) {
  for (std::size_t i = 0; i == 0 || i < items.size(); ++i) {
    Record row(out, f, where);
    shared(row);
    if (items.empty()) {
      row.blanks(columns);
    } else {
      own(row, items[i]);
    }
    row.close();
  }
}

}  // namespace igusa::report
