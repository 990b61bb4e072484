#include "shared/text/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "shared/text/characters.hpp"
#include "shared/text/frame.hpp"
#include "shared/text/grammar.hpp"
#include "shared/text/refuse.hpp"

namespace igusa::detail {
namespace {

/// One attempt at reading a frame.
class Reading {
 public:
  Reading(const Source& source, const Frame& frame, Constants constants, const Limits& limits)
      : source_(source),
        frame_(frame),
        constants_(constants),
        grammar_(source, Lexer(source, frame.begin, frame.end, constants), limits, expression_,
                 variable_) {
    expression_.nodes.reserve(std::min<std::size_t>(frame.end - frame.begin, 128));
    if (frame.variable.empty()) return;
    const auto first = static_cast<std::size_t>(frame.variable.data() - source.text.data());
    const std::size_t column = source.column(first);
    Lexer lexer(source, first, first + frame.variable.size(), constants);
    if (lexer.next().text != frame.variable || frame.variable == "O" ||
        constants.contains(frame.variable)) {
      refuse(column,
             fmt::format("{} has a meaning of its own and cannot be the variable",
                         excerpt(frame.variable)),
             "choose another name, such as x");
    }
    variable_.declare(frame.variable, column);
  }

  Expression arithmetic() && {
    expect_end(grammar_.read_expression());
    for (const SyntaxNode& node : expression_.nodes) {
      if (node.op == Op::order || (node.is_leaf() && !node.is_number())) {
        refuse(node.column, "a letter in an integer",
               "write it with numbers alone, as in 2^61 - 1");
      }
    }
    return std::move(expression_);
  }

  Expression equation() && {
    const Token token = grammar_.read_expression();
    if (token.symbol == '=') {
      auto& nodes = expression_.nodes;
      const bool left_is_zero = nodes.back().is_word(0);
      if (left_is_zero) nodes.clear();
      expect_end(grammar_.read_expression());
      // Leaving out a zero side keeps a product unexpanded.
      if (!left_is_zero && nodes.back().is_word(0)) {
        nodes.pop_back();
      } else if (!left_is_zero) {
        grammar_.apply(Op::subtract, source_.column(token.begin));
      }
    } else {
      expect_end(token);
    }
    return finish();
  }

  Expression list() && {
    auto& nodes = expression_.nodes;
    std::vector<std::size_t> exponents;  // Their nodes, which hold the entry's position at first.
    std::uint32_t entries = 0;
    const bool spaced = source_.text.find(", ", frame_.begin) < frame_.end;
    for (bool more = frame_.begin < frame_.end; more; ++entries) {
      const std::size_t first = nodes.size();
      const Token token = grammar_.read_expression();
      more = token.symbol == ',';
      more ? refuse_thousands(token, spaced) : expect_end(token);
      for (std::size_t i = first; i < nodes.size(); ++i) {
        if (nodes[i].op == Op::variable) {
          refuse(nodes[i].column, "a variable in a list of coefficients", "list only constants");
        }
      }
      if (nodes.back().is_word(0)) {
        nodes.pop_back();
        continue;
      }
      const std::uint32_t column = nodes.back().column;
      const bool negative = nodes.back().op == Op::negate;
      if (negative) nodes.pop_back();
      exponents.push_back(multiply_by_power(entries, column));
      if (negative) grammar_.apply(Op::negate, column);
      if (first > 0) grammar_.apply(Op::add, column);
    }
    if (frame_.list == CoefficientOrder::descending) {
      for (const std::size_t i : exponents) nodes[i].value = entries - 1 - nodes[i].value;
    }
    if (nodes.empty()) grammar_.append_leaf(Op::word, 1, 0);
    if (frame_.variable.empty() || frame_.variable == "p") variable_.declare("x", 1);
    return finish();
  }

 private:
  void expect_end(const Token& token) const {
    if (token.kind != Token::Kind::end) grammar_.refuse_unexpected(token);
  }

  /// As in [1,000] and, where other commas are followed by a space, [1, 2,500].
  void refuse_thousands(const Token& comma, bool spaced) const {
    const std::size_t digits = skip(source_.text, comma.end, is_digit) - comma.end;
    if ((digits > 1 && source_.text[comma.end] == '0') || (digits == 3 && spaced)) {
      refuse(source_.column(comma.begin), "a comma that may be inside a number",
             "write numbers without separators, and a space after each comma of the list");
    }
  }

  /// Multiplies the last subtree by a power of the variable, and returns the exponent's node.
  std::size_t multiply_by_power(std::uint32_t exponent, std::uint32_t column) {
    grammar_.append_leaf(Op::variable, column);
    grammar_.append_leaf(Op::word, column, exponent);
    const std::size_t node = expression_.root();
    expression_.nodes[node].place = Place::exponent;
    grammar_.apply(Op::power, column);
    grammar_.apply(Op::multiply, column);
    return node;
  }

  /// Decides what p is, and checks that every letter stands where it may.
  Expression finish() {
    expression_.variable = variable_.finish();
    if (expression_.find(Op::prime) != nullptr) {
      if (expression_.variable.empty() || expression_.variable == "p") {
        expression_.variable.assign(1, 'p');
        for (SyntaxNode& node : expression_.nodes) {
          if (node.op == Op::prime) node.op = Op::variable;
        }
      } else if (expression_.find(Op::variable) == nullptr) {
        multiply_by_power(0, 1);  // So that the echo of "f(x) = p" does not make p the variable.
      }
    }
    for (const SyntaxNode& node : expression_.nodes) check_place(node);
    return std::move(expression_);
  }

  void check_place(const SyntaxNode& node) const {
    if (node.place == Place::ring) return;
    const bool barred = node.op == Op::variable || node.op == Op::generator || node.op == Op::order;
    if (node.place == Place::exponent && (barred || node.op == Op::uniformizer)) {
      refuse(node.column, "an exponent that is not a number",
             "an exponent may hold integers, and p when there is another variable");
    }
    if (barred) {
      refuse(node.column, "O(...) of something other than a power of the prime",
             constants_.T ? "write the precision as in O(T^10)"
                          : "write the precision as in O(5^10); a series is not a polynomial");
    }
  }

  const Source& source_;
  Frame frame_;
  Constants constants_;
  Expression expression_;
  VariableWatch variable_;
  Grammar grammar_;
};

/// Tells the definition "f = x^2" from the equations "x = 3" and "x = x^2".
bool is_definition(const Source& source, const Frame& frame, const std::string& body_variable,
                   Constants constants) {
  Lexer lexer(source, frame.begin, frame.body, constants);
  if (lexer.next().text != frame.head) return false;  // A product, such as px.
  const std::string head = without_braces(frame.head);
  if (head == body_variable || head == "x") return false;
  const bool has_variable = !body_variable.empty() && body_variable != "p";
  const bool constant = head == "p" || constants.contains(head);
  if (has_variable ? constant : is_one_of(head, " f g h F G P Q pol poly ")) {
    refuse(source.column(frame.body - 1),
           fmt::format("'{} =' can start a definition or an equation", head),
           fmt::format("write {0} := for a definition, or {0} == for an equation", head));
  }
  // In "x2 = x + 1" the left side lost its superscript.
  const bool lost_power =
      looks_like_lost_power(head) && head.substr(0, skip(head, 0, is_letter)) == body_variable;
  return has_variable && !lost_power;
}

void refuse_if_empty(const Source& source, const Frame& frame, std::string_view remedy) {
  if (skip(source.text, frame.begin, is_space) >= frame.end) {
    refuse(source.column(frame.begin), "the text is empty", remedy);
  }
}

Expression read_frame(const Source& source, const Frame& frame, Constants constants,
                      const Limits& limits) {
  if (frame.list) return Reading(source, frame, constants, limits).list();
  refuse_if_empty(source, frame, "write a polynomial, such as x^2 - 9");
  if (!frame.head.empty()) {
    Frame body = frame;
    body.begin = frame.body;
    Expression defined = Reading(source, body, constants, limits).equation();
    if (is_definition(source, frame, defined.variable, constants)) return defined;
  }
  return Reading(source, frame, constants, limits).equation();
}

}  // namespace

Expression parse_polynomial(std::string_view text, Constants constants,
                            std::optional<CoefficientOrder> order, const Limits& limits) {
  Source source = transliterate(text);
  Expression expression = read_frame(source, find_frame(source, order), constants, limits);
  expression.text = std::move(source.text);
  return expression;
}

Expression parse_arithmetic(std::string_view text, const Limits& limits) {
  Source source = transliterate(text);
  Frame frame;
  frame.end = source.text.size();
  refuse_if_empty(source, frame, "write an integer, such as 2^61 - 1");
  Expression expression = Reading(source, frame, {}, limits).arithmetic();
  expression.text = std::move(source.text);
  return expression;
}

}  // namespace igusa::detail
