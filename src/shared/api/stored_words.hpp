// Reads a saved zeta function: words separated by spaces, all numbers in hexadecimal.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "igusa/errors.hpp"
#include "igusa/numbers.hpp"

namespace igusa::detail {

inline void require_intact(bool intact) {
  if (!intact) throw InputError("the saved zeta function is damaged; compute it again");
}

class StoredWords {
 public:
  explicit StoredWords(std::string_view text) : rest_(text) {}

  [[nodiscard]] std::string_view rest() const { return rest_; }

  std::string_view word() {
    const std::size_t end = rest_.find(' ');
    require_intact(end != std::string_view::npos);
    return std::exchange(rest_, rest_.substr(end + 1)).substr(0, end);
  }

  std::size_t choice(std::span<const std::string_view> words) {
    const auto index = static_cast<std::size_t>(std::ranges::find(words, word()) - words.begin());
    require_intact(index < words.size());
    return index;
  }

  Integer integer() {
    Integer value;
    require_intact(value.set_str(std::string(word()), 16) == 0);
    return value;
  }

  std::uint64_t size(std::uint64_t largest) {
    const Integer value = integer();
    require_intact(value >= 0 && value <= gmp_word(largest));
    return value.get_ui();
  }

  /// Reads the tag, and the version after it, which is between 1 and `latest`.
  std::size_t version(std::string_view tag, std::size_t latest) {
    require_intact(word() == tag);
    const Integer value = integer();
    require_intact(value >= 1);
    if (value > latest) {
      throw InputError("this zeta function was saved by a later release; upgrade igusa to open it");
    }
    return value.get_ui();
  }

 private:
  std::string_view rest_;
};

}  // namespace igusa::detail
