#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

namespace igusa {

/// The base of everything the library throws. what() gives the cause, the place and the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The question is malformed or has no answer.
class InputError : public Error {
 public:
  explicit InputError(const std::string& message, std::optional<std::size_t> column = {})
      : Error(message), column_(column) {}

  /// Where in parsed text the fault is, counted in characters from 1.
  [[nodiscard]] std::optional<std::size_t> column() const noexcept { return column_; }

 private:
  std::optional<std::size_t> column_;
};

/// Inexact coefficients are not known well enough to certify the answer.
class PrecisionError : public InputError {
 public:
  PrecisionError(const std::string& message, std::uint64_t certain_up_to)
      : InputError(message), certain_up_to_(certain_up_to) {}

  /// The same question has a certain answer for every k up to this one.
  [[nodiscard]] std::uint64_t certain_up_to() const noexcept { return certain_up_to_; }

 private:
  std::uint64_t certain_up_to_;
};

/// The answer exists, but reaching it would pass one of the Limits.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Options::cancel was set while the call ran.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the computation was cancelled") {}
};

}  // namespace igusa
