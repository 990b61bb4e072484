#pragma once

#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace igusa::detail {

/// A subset of {0, ..., universe - 1}. Operands must have the same universe.
class IndexSet {
 public:
  IndexSet() = default;
  explicit IndexSet(std::size_t universe) : words_((universe + 63) / 64) {}
  static IndexSet all(std::size_t universe) {
    IndexSet result(universe);
    for (std::size_t i = 0; i < universe; ++i) result.insert(i);
    return result;
  }

  void insert(std::size_t i) { words_[i / 64] |= bit(i); }
  void erase(std::size_t i) { words_[i / 64] &= ~bit(i); }
  /// Makes room for more indices.
  void widen(std::size_t universe) { words_.resize((universe + 63) / 64); }

  [[nodiscard]] bool contains(std::size_t i) const { return (words_[i / 64] & bit(i)) != 0; }
  [[nodiscard]] std::size_t words() const { return words_.size(); }
  [[nodiscard]] std::size_t size() const { return shared_with(*this); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] std::size_t shared_with(const IndexSet& other) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < words(); ++i) {
      count += static_cast<std::size_t>(std::popcount(words_[i] & other.words_[i]));
    }
    return count;
  }
  [[nodiscard]] bool includes(const IndexSet& part) const {
    for (std::size_t i = 0; i < words(); ++i) {
      if ((part.words_[i] & ~words_[i]) != 0) return false;
    }
    return true;
  }
  /// Ascending.
  [[nodiscard]] std::vector<std::size_t> members() const {
    std::vector<std::size_t> result;
    result.reserve(size());
    for (std::size_t i = 0; i < words(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        result.push_back(64 * i + static_cast<std::size_t>(std::countr_zero(word)));
      }
    }
    return result;
  }

  friend IndexSet operator&(IndexSet a, const IndexSet& b) {
    for (std::size_t i = 0; i < a.words(); ++i) a.words_[i] &= b.words_[i];
    return a;
  }
  friend IndexSet operator-(IndexSet a, const IndexSet& b) {
    for (std::size_t i = 0; i < a.words(); ++i) a.words_[i] &= ~b.words_[i];
    return a;
  }
  auto operator<=>(const IndexSet&) const = default;

 private:
  static std::uint64_t bit(std::size_t i) { return std::uint64_t{1} << (i % 64); }

  std::vector<std::uint64_t> words_;
};

}  // namespace igusa::detail
