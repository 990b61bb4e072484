#include <utility>

#include "shared/text/reading.hpp"
#include "support/cases.hpp"
#include "support/gp.hpp"

namespace igusa::test {
namespace {

void expect_echoes(const std::vector<std::pair<std::string, std::string>>& forms,
                   const ParseOptions& options = {}) {
  for (const auto& [typed, echo] : forms) {
    SCOPED_TRACE(typed);
    const Polynomial f = Polynomial::parse(typed, options);
    EXPECT_EQ(f.to_string(), echo);
    for (const Notation notation : {Notation::plain, Notation::latex}) {
      EXPECT_EQ(coefficients_of(*detail::bind_padic(f, 5, {})),
                coefficients_at(f.to_string(notation), 5));
    }
  }
}

TEST(TypedForms, SharedCases) {
  for (const auto& line : read_cases("inputs")) {
    const std::string typed = line["typed"];
    SCOPED_TRACE(typed);
    if (line.contains("same_as")) {
      const int p = std::stoi(line["p"].get<std::string>());
      auto ours = coefficients_at(typed, p);
      const auto clean = coefficients_at(line["same_as"], p);
      ASSERT_EQ(ours.size(), clean.size());
      // The clean form may differ by a unit.
      const Rational unit = ours.empty() ? Rational(1) : clean.back() / ours.back();
      EXPECT_NE(unit.get_num() * unit.get_den() % p, 0);
      for (Rational& c : ours) c *= unit;
      EXPECT_EQ(ours, clean);
    } else if (line["error"][0] != "prime" && line["error"][0] != "denominator") {
      const auto parse = [&] { Polynomial::parse(typed); };
      const std::string word = line["error"][0];
      EXPECT_TRUE(mentions(
          line["status"] == 3 ? message_of<LimitError>(parse) : message_of<InputError>(parse),
          word == "--coefficients" ? std::string(name_of(Setting::ascending)) : word));
    }
  }
}

TEST(TypedForms, WaysToPasteOnePolynomial) {
  for (const char* typed : {"sage: x^2 - 9",
                            "%12 = x^2 - 9",
                            "? x^2-9",
                            ">>> x**2 - 9",
                            "In[1]:= x^2 == 9",
                            "Out[3]= x^2 - 9",
                            "f[x_] := x^2 - 9",
                            "x |--> x^2 - 9",
                            "f := x -> x^2 - 9:",
                            "y = x^2 - 9",
                            "f1 = x^2 - 9",
                            "p(x) = x^2 - 9 = 0",
                            "0 = x^2 - 9",
                            "$.1^2 - 9",
                            "R.1^2 - 9",
                            "Poly(x**2 - 9, x, domain='ZZ')",
                            "Eq(x**2, 9)",
                            "'x^2 - 9'",
                            "1.00000000000000*x^2 - 9.00000000000000",
                            "x^2 - 0x009",
                            "x^2\t-\t9",
                            "x^2\n\t-9",
                            "Pol([1, 0, -9])",
                            "Poly([1, 0, -9], x)",
                            "\u0445^2 - 9",
                            "x^2\r\n  - 9\n",
                            "\uFEFF𝑥²\u00A0−\u20099.",
                            "ｘ＾２－９",
                            "\\[ x^{2} - 9, \\]",
                            "$$\\mathrm{x}^2 \\equiv 9$$",
                            R"(\begin{align*} f(x) &= x^2 \\ &\quad - 9 \end{align*})"}) {
    expect_echoes({{typed, "x^2 - 9"}});
  }
}

TEST(TypedForms, AsOtherSystemsPrintIt) {
  const auto expected = coefficients_at("x^3/4 - 3*x^2/2 + 9*x/4", 5);
  for (const char* typed : {"1/4*x^3 - 3/2*x^2 + 9/4*x",                          // Sage, PARI/GP
                            "(1/4) * x * (x - 3)^2",                              // Sage's factor
                            R"(\frac{1}{4} \, {\left(x - 3\right)}^{2} x)",       // Sage's latex
                            "1/4*$.1^3 - 3/2*$.1^2 +\n    9/4*$.1",               // Magma
                            "(9 x)/4 - (3 x^2)/2 + x^3/4",                        // Mathematica
                            R"(((-3 + \[Theta])^2*\[Theta])/4)",                  // Its InputForm
                            R"(\frac{x^3}{4}-\frac{3 x^2}{2}+\frac{9 x}{4})",     // Its TeXForm
                            "f := (1/4)*x^3-(3/2)*x^2+(9/4)*x:",                  // Maple
                            "Poly(1/4*x**3 - 3/2*x**2 + 9/4*x, x, domain='QQ')",  // SymPy
                            R"(\frac{x \left(x - 3\right)^{2}}{4})",              // SymPy's latex
                            R"(\frac14x^3 - \tfrac{3x^{2}}2 + \frac 9{4} x)",     // By hand
                            "Polrev([0, 9/4, -3/2, 1/4], t)"}) {
    EXPECT_EQ(coefficients_at(typed, 5), expected) << typed;
  }
}

TEST(TypedForms, AsPariPrintsIt) {
  const std::string clean = "-x^12/4 + 2^70*x^11 - x + 1/3";
  const auto lines = run_gp("f = " + clean + "; print(f); print(Vec(f)); printtex(f)");
  ASSERT_GE(lines.size(), 3);
  std::string tex;
  for (std::size_t i = 2; i < lines.size(); ++i) tex += lines[i] + '\n';
  for (const std::string& typed : {lines[0], "Pol(" + lines[1] + ")", tex}) {
    EXPECT_EQ(coefficients_at(typed, 5), coefficients_at(clean, 5)) << typed;
  }
}

TEST(TypedForms, Precedence) {
  expect_echoes({{"-3^2x", "-3^2*x"},
                 {"x - 2^3^2", "x - 2^(3^2)"},
                 {"x/2/3", "x/2/3"},
                 {"x/-2*3", "x/(-2)*3"},
                 {"x^2(x-3)", "x^2*(x - 3)"},
                 {"2^-1x", "2^(-1)*x"},
                 {"x--3", "x - (-3)"},
                 {"[x-1][x+1]", "(x - 1)*(x + 1)"},
                 {"(3 x)/2", "3*x/2"},
                 {"x + 2(3)", "x + 2*3"},
                 {"x + 2 (2 p)", "x + 2*(2*p)"},
                 {"½x + x^3/2", "1/2*x + x^3/2"},
                 {"x^10 + 0x + 12\\\n34", "x^10 + 0*x + 1234"},
                 {"-1*x^2 +1*x^1 -7*x^0", "-x^2 + x - 7"}});
}

TEST(TypedForms, EquationsAreNotDefinitions) {
  expect_echoes({{"x = 3", "x - 3"},
                 {"t = t^2", "t - t^2"},
                 {"x(x-1) = 6", "x*(x - 1) - 6"},
                 {"x(x) = 4", "x*x - 4"},
                 {"px = x^2", "p*x - x^2"},
                 {"x^2 = 2x + 1", "x^2 - (2*x + 1)"}});
}

TEST(TypedForms, Names) {
  expect_echoes({{"θ² + pθ", "theta^2 + p*theta"},
                 {"\\alpha^2 - \\alpha", "alpha^2 - alpha"},
                 {"x₁² + x_{1} + x_1", "x_1^2 + x_1 + x_1"},
                 {"x0^2 + x0", "x0^2 + x0"},
                 {"x0^{1}/2", "x0^(1)/2"},
                 {"my_own_name^2", "my_own_name^2"},
                 {"up^2 - 9", "up^2 - 9"},
                 {"pi^2 - 9", "pi^2 - 9"},
                 {"T^2 - T", "T^2 - T"}});
  EXPECT_EQ(Polynomial::parse("X^2 + 1").variable(), "X");
  EXPECT_EQ(Polynomial::parse("7").variable(), "x");
  EXPECT_EQ(Polynomial::parse("f(t) = 7").variable(), "t");
}

TEST(TypedForms, PIsThePrimeBesideAnotherVariable) {
  expect_echoes(
      {{"px^2 + xp", "p*x^2 + x*p"}, {"xᵖ⁻¹ − 1", "x^(p - 1) - 1"}, {"f(x) = p", "p*x^0"}});
  const Polynomial f = Polynomial::parse("x^p - p");
  EXPECT_EQ(detail::bind_rational(f), nullptr);
  EXPECT_EQ(structure(*detail::bind_padic(f, 3, {})), "(-3*x^0+1*x^3)^1");
  EXPECT_EQ(structure(*detail::bind_padic(f, 7, {})), "(-7*x^0+1*x^7)^1");
  EXPECT_EQ(structure_at("p(p - 9)", 3), "(1*x^1)^1*(-9*x^0+1*x^1)^1");
}

TEST(TypedForms, CoefficientLists) {
  expect_echoes({{"[1, 0, -9]", "x^2 - 9"},
                 {"{1, -1/2, p}", "x^2 - 1/2*x + p"},
                 {"2^3, 0, 0", "2^3*x^2"},
                 {"v = [-1, 1]~;", "-x + 1"},
                 {"(5,)", "5"},
                 {"[p]", "p*x^0"},
                 {"[]", "0"},
                 {"x^2 - 9", "x^2 - 9"}},
                {.coefficients = CoefficientOrder::descending});
  const ParseOptions ascending{.coefficients = CoefficientOrder::ascending};
  expect_echoes({{"[1, 0, -9]", "1 - 9*x^2"},
                 {"[0, 0]", "0"},
                 {"1,500", "1 + 500*x"},
                 {"Pol([2, 1])", "2*x + 1"}},
                ascending);
  for (const char* typed :
       {"[1,000, 2]", "[x, 1]", "[1,, 2]", "[1 -9]", "1\t-9", "[[1, 2], 3]", "[1, 2,500]"}) {
    EXPECT_THROW(Polynomial::parse(typed, ascending), InputError) << typed;
  }
}

TEST(TypedForms, Latex) {
  EXPECT_EQ(Polynomial::parse("3*theta^10/4 - 2*3^2*(theta+1)^2").to_string(Notation::latex),
            R"(\frac{3 \theta^{10}}{4} - 2 \cdot 3^{2} \left(\theta + 1\right)^{2})");
  EXPECT_EQ(Polynomial::parse("a_b_c + 1").to_string(Notation::latex), R"(\mathit{a\_b\_c} + 1)");
}

TEST(TypedForms, FromCoefficients) {
  const std::vector<Rational> ascending = {Rational(-2, 6), 0, 1, Rational(1, -2)};
  const Polynomial f = Polynomial::from_coefficients(ascending);
  EXPECT_EQ(f.to_string(), "-1/2*x^3 + x^2 - 1/3");
  EXPECT_EQ(f.to_string(Notation::latex), R"(-\frac{1}{2} x^{3} + x^{2} - \frac{1}{3})");
  EXPECT_EQ(structure(*detail::bind_rational(f)), "(-2*x^0+6*x^2+-3*x^3)^1/6^1");
  EXPECT_TRUE(detail::bind_rational(Polynomial::from_coefficients({0, 0}))->is_zero());
  EXPECT_EQ(Polynomial::from_coefficients({}).to_string(), "0");
  EXPECT_EQ(detail::polynomial_from_terms({{0, -1}, {1, 2}}, Polynomial::parse("t")).to_string(),
            "2*t - 1");
}

}  // namespace
}  // namespace igusa::test
