#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace igusa::detail {

/// x_{1} and x_1 are one name.
std::string without_braces(std::string_view name);

/// Whether a name such as x2 could be a power that lost its superscript.
bool looks_like_lost_power(std::string_view name);

/// Watches the uses of names other than p, a, T and O, which must all be the one variable.
class VariableWatch {
 public:
  /// The variable is known beforehand, as in "f(x) = ...".
  void declare(std::string_view name, std::size_t column);
  /// `following` is the character after the name, with ^ for any power sign.
  void use(std::string_view name, std::size_t column, char following);

  /// The variable, or nothing. Refuses a name that was more likely meant as something else.
  [[nodiscard]] std::string finish() const;

 private:
  struct Name {
    std::string spelling;
    std::size_t column = 0;
    bool always_called = true;
    bool raised = false;

    void note(char following);
    void check() const;
  };

  Name name_;
  bool declared_ = false;
};

}  // namespace igusa::detail
