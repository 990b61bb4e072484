#include "shared/text/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "shared/text/asides.hpp"
#include "shared/text/characters.hpp"
#include "shared/text/equations.hpp"
#include "shared/text/printer.hpp"
#include "shared/text/refuse.hpp"
#include "shared/text/spelling.hpp"

namespace igusa::detail {
namespace {

void refuse_if_empty(const Source& source, std::size_t begin, std::size_t end,
                     std::string_view remedy) {
  if (skip(source.text, begin, is_space) >= end) {
    refuse(source.column(begin), "the text is empty", remedy);
  }
}

Expression read_arithmetic(Source source, const Limits& limits, std::string_view about_letters) {
  refuse_if_empty(source, 0, source.text.size(), "write an integer, such as 2^61 - 1");
  Expression expression;
  Grammar grammar(source, Lexer(source, 0, source.text.size(), nullptr), limits, expression,
                  nullptr);
  grammar.expect_end(grammar.read_expression());
  for (const SyntaxNode& node : expression.nodes) {
    if (node.op == Op::order || (node.is_leaf() && !node.is_number())) {
      refuse(node.column, "a letter in an integer", about_letters);
    }
  }
  expression.text = std::move(source.text);
  return expression;
}

/// Whether a name is more likely that of a polynomial than of a variable like `variable`.
bool names_a_polynomial(std::string_view name, std::string_view variable) {
  const std::string_view stem = stem_of(name);
  return is_one_of(stem, " f g h q F G H P Q pol eq eqn ") ||
         (stem.size() > 3 && !is_greek(stem)) || (name[0] < 'a' && variable[0] >= 'a');
}

class StatementReader {
 public:
  StatementReader(Expected expected, Constants constants, const ParseOptions& options)
      : expected_(expected), constants_(constants), options_(options) {}

  Statement run(std::string_view text) && {
    const std::optional<std::string> bare = without_comments(text, statement_.notes);
    source_ = transliterate(bare ? *bare : text);
    frame_ = find_frame(source_, options_, expected_ == Expected::system);
    read_modulus();
    read_equations();
    give_text();
    if (expected_ == Expected::problem) note_other_readings();
    return std::move(statement_);
  }

 private:
  void read_modulus() {
    for (WrittenModulus& modulus : frame_.moduli) {
      if (expected_ != Expected::problem) refuse_modulus_at(modulus.column, "mod");
      const std::string remedy =
          fmt::format("write the modulus in numbers, or leave it out and give {}",
                      name_of(Setting::prime_power));
      const std::string number = print(
          read_arithmetic(std::move(modulus.number), options_.limits, remedy), Notation::plain);
      if (statement_.modulus && number != statement_.modulus) {
        refuse(modulus.column,
               fmt::format("a second modulus, {} after {},", excerpt(number),
                           excerpt(*statement_.modulus)),
               "use a common multiple N, and multiply each congruence modulo m by N/m");
      }
      statement_.modulus = number;
    }
  }

  void read_equations() {
    if (!frame_.list) {
      refuse_if_empty(source_, frame_.begin, frame_.end, "write a polynomial, such as x^2 - 9");
      if (expected_ == Expected::problem) refuse_bare_word();
    }
    if (!frame_.head.empty()) {
      Frame rest = frame_;
      rest.begin = frame_.body;
      Reading body(source_, rest, expected_, constants_, options_);
      if (is_definition(body)) {
        statement_.equations = body.finish();
        return;
      }
    }
    statement_.equations = Reading(source_, frame_, expected_, constants_, options_).finish();
  }

  /// A heading or the name of a file would pass for a polynomial of degree 1.
  void refuse_bare_word() const {
    const std::string_view text =
        std::string_view(source_.text).substr(frame_.begin, frame_.end - frame_.begin);
    const std::size_t point = text.rfind('.');
    const bool file = point != std::string_view::npos && is_letter(peek(text, point + 1)) &&
                      text.find_first_of("^*+=") == std::string_view::npos;
    const Names unknown(constants_);
    const bool word = is_letter(text[0]) && skip_name(text, 0) == text.size() &&
                      options_.variables.empty() && frame_.arguments.empty() &&
                      !is_plain_name(without_braces(text)) &&
                      Lexer(source_, frame_.begin, frame_.end, &unknown).next().text == text;
    if (!file && !word) return;
    refuse(source_.column(frame_.begin),
           fmt::format("'{}' is a word, not a polynomial,", excerpt(text)),
           fmt::format("read a file with {} and the column under a heading with {}, or list a "
                       "variable or the factors of a product in {}",
                       name_of(Setting::input_file), name_of(Setting::table_column),
                       name_of(Setting::variables)));
  }

  /// Tells the definition "f = x^2" from the equations "x = 3", "x = x^2" and "xy = x + y".
  bool is_definition(const Reading& body) {
    const Names& names = body.names();
    const std::string head = without_braces(frame_.head);
    if (Lexer(source_, frame_.begin, frame_.body, &names).next().text != frame_.head ||
        head == "x" || names.contains(head) || (names.size() > 1 && names.is_product(head))) {
      return false;
    }
    if (names.size() == 0) {
      if (is_one_of(head, " f g h F G P Q pol poly ")) refuse_head(head);
      return false;
    }
    if (head == "p" || constants_.contains(head)) refuse_head(head);
    // In "x2 = x + 1" the left side lost its superscript.
    if (looks_like_lost_power(head) && names.contains(stem_of(head))) return false;
    if (names_a_polynomial(head, names[0])) {
      if (body.is_system()) refuse_head(head);
      return true;
    }
    if (!options_.variables.empty() || expected_ == Expected::univariate) return !body.is_system();
    if (body.is_system() || expected_ != Expected::problem) return false;
    if (names.size() > 1) {
      if (is_plain_name(head)) refuse_head(head);
      return false;
    }
    statement_.notes.push_back(fmt::format(
        "'{0} =' is read as a definition, so {1} is the only variable; for the equation, write "
        "{0} == or list the variables in {2}",
        excerpt(head), excerpt(names[0]), name_of(Setting::variables)));
    return true;
  }

  [[noreturn]] void refuse_head(std::string_view head) const {
    refuse(source_.column(frame_.body - 1),
           fmt::format("'{} =' can start a definition or an equation", excerpt(head)),
           fmt::format("write {0} := for a definition, or {0} == for an equation; or list the "
                       "variables in {1}",
                       excerpt(head), name_of(Setting::variables)));
  }

  /// Each equation of a system keeps only its own long numbers.
  void give_text() {
    if (statement_.equations.size() == 1) {
      statement_.equations[0].text = std::move(source_.text);
      return;
    }
    for (Expression& equation : statement_.equations) {
      for (SyntaxNode& node : equation.nodes) {
        if (node.op != Op::decimal && node.op != Op::hexadecimal) continue;
        const auto start = static_cast<std::uint32_t>(equation.text.size());
        equation.text.append(source_.text, std::exchange(node.value, start), node.size);
      }
    }
  }

  void note_other_readings() {
    if (!options_.variables.empty() || !frame_.arguments.empty()) return;
    const Expression& f = statement_.equations[0];
    const auto note = [&](std::string_view reading, std::string_view remedy) {
      statement_.notes.push_back(fmt::format("{}; {}", reading, remedy));
    };
    const std::string_view listed = name_of(Setting::variables);
    if (f.variables.empty() && f.find(Op::generator) != nullptr) {
      note("a is the generator of the ring, so the polynomial is a constant",
           "for a variable, write x");
    } else if (f.variables.empty() && f.find(Op::uniformizer) != nullptr) {
      note("T is the uniformizer of the ring, so the polynomial is a constant",
           "for a variable, write x");
    }
    for (const std::string& name : f.variables) {
      if (!is_plain_name(name)) {
        note(fmt::format("{} is read as one variable", excerpt(name)),
             fmt::format("for a product, write * or list the variables in {}", listed));
      } else if (name == constants_.generator) {
        note(fmt::format("{} is read as the variable, since there is no other", excerpt(name)),
             "for the generator, write a");
      } else if (name == "q" && f.find(Op::prime) != nullptr) {
        note("p is read as the prime", fmt::format("for a variable, list it in {}", listed));
      } else if (f.variables.size() > 1 && is_one_of(name, " pi Pi I ")) {
        note(fmt::format("{} is read as a variable", name), "coefficients must be rational");
      }
    }
  }

  Expected expected_;
  Constants constants_;
  const ParseOptions& options_;
  Source source_;
  Frame frame_;
  Statement statement_;
};

}  // namespace

Statement parse_statement(std::string_view text, Expected expected, Constants constants,
                          const ParseOptions& options) {
  if (expected == Expected::univariate && options.variables.size() > 1) {
    throw InputError(
        "several variables are listed; read them with multivariate::Polynomial::parse");
  }
  return StatementReader(expected, constants, options).run(text);
}

Expression parse_arithmetic(std::string_view text, const Limits& limits) {
  return read_arithmetic(transliterate(text), limits,
                         "write it with numbers alone, as in 2^61 - 1");
}

}  // namespace igusa::detail
