// A parsed expression, in postfix order. It is flat, so that nothing recurses on its depth.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace igusa::detail {

enum class Op : std::uint8_t {
  // Leaves.
  word,         ///< The number SyntaxNode::value.
  decimal,      ///< SyntaxNode::size digits of Expression::text, from SyntaxNode::value on.
  hexadecimal,  ///< Likewise.
  variable,     ///< Number SyntaxNode::value of Expression::variables.
  prime,        ///< p
  generator,    ///< a
  uniformizer,  ///< T
  // One operand.
  negate,
  // Two operands.
  add,
  subtract,
  multiply,
  divide,
  power,
  order,  ///< O(left^right)
};

/// Exponents and the arguments of O are evaluated over Q, whatever the ring.
enum class Place : std::uint8_t { ring, exponent, order };

struct SyntaxNode {
  Op op;
  Place place;
  std::uint32_t column;
  std::uint32_t value;
  /// For an operator, the number of nodes in its subtree.
  std::uint32_t size;

  [[nodiscard]] bool is_leaf() const { return op < Op::negate; }
  [[nodiscard]] bool is_number() const { return op <= Op::hexadecimal; }
  [[nodiscard]] bool is_word(std::uint32_t n) const { return op == Op::word && value == n; }
};

/// A subtree is named by the index of its root, which is its last node.
struct Expression {
  std::string text;
  std::vector<SyntaxNode> nodes;
  /// Empty for a constant.
  std::vector<std::string> variables;

  [[nodiscard]] std::size_t root() const { return nodes.size() - 1; }
  [[nodiscard]] std::size_t first(std::size_t tree) const {
    return nodes[tree].is_leaf() ? tree : tree + 1 - nodes[tree].size;
  }
  /// The last operand, which for a negation is the only one.
  [[nodiscard]] static std::size_t right(std::size_t tree) { return tree - 1; }
  [[nodiscard]] std::size_t left(std::size_t tree) const { return first(tree - 1) - 1; }
  [[nodiscard]] std::string_view digits(const SyntaxNode& node) const {
    return std::string_view(text).substr(node.value, node.size);
  }

  /// The first node of this kind, or null.
  [[nodiscard]] const SyntaxNode* find(Op op) const {
    for (const SyntaxNode& node : nodes) {
      if (node.op == op) return &node;
    }
    return nullptr;
  }
  /// The first name or O, or null.
  [[nodiscard]] const SyntaxNode* first_letter() const {
    for (const SyntaxNode& node : nodes) {
      if (node.op == Op::order || (node.is_leaf() && !node.is_number())) return &node;
    }
    return nullptr;
  }
  /// Whether the value is the same in every ring: there is no p, a, T or O.
  [[nodiscard]] bool is_rational() const {
    for (const SyntaxNode& node : nodes) {
      if (node.op == Op::order || (node.is_leaf() && node.op > Op::variable)) return false;
    }
    return true;
  }
};

}  // namespace igusa::detail
