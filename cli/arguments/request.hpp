#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/arguments/values.hpp"
#include "report/report.hpp"

namespace igusa::cli {

/// A command line that has been checked and understood.
struct Request {
  report::Topic topic = report::Topic::zeta;
  report::Format format = report::Format::text;
  report::ZetaView view;
  Options options;
  ParseOptions parsing;
  std::size_t jobs = 1;

  /// Used if there is no `input`.
  std::string polynomial;
  std::optional<std::string> input;
  std::optional<std::string> column;
  std::optional<std::string> prime_column;
  std::optional<std::string> label_column;

  std::vector<Place> places;
  /// Empty if the question has no k.
  std::vector<Interval> exponents;
  /// Listed primes or moduli that are left out of `places`.
  std::vector<Failure> rejected;

  /// Whether the places are moduli, and whether they are a ring other than Z_p.
  bool modular = false;
  bool extended = false;

  [[nodiscard]] bool several_places() const;
  [[nodiscard]] bool several_exponents() const;
  [[nodiscard]] bool several_results() const {
    return input || several_places() || several_exponents();
  }
};

/// Throws InputError, before any work is done, if the flags do not go together.
Request make_request(const Arguments& given);

}  // namespace igusa::cli
