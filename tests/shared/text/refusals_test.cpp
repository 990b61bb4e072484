#include "shared/text/reading.hpp"

namespace igusa::test {
namespace {

struct Refusal {
  const char* typed;
  std::size_t column;
  const char* words;
};

void expect_refusals(const std::vector<Refusal>& refusals) {
  for (const auto& [typed, column, words] : refusals) {
    SCOPED_TRACE(typed);
    try {
      ADD_FAILURE() << "read as " << structure_at(typed, 5);
    } catch (const InputError& error) {
      EXPECT_EQ(error.column(), column);
      EXPECT_TRUE(mentions(error.what(), "column " + std::to_string(column)));
      EXPECT_TRUE(mentions(error.what(), words));
    }
  }
}

TEST(Refusals, ShowBothReadings) {
  expect_refusals({{"1/2x", 4, "(1/2)*x or 1/(2*x)"},
                   {"x/-2^3 (x+1)", 8, "(x/-2^3)*(...) or x/(-2^3*(...))"},
                   {"x^2 3", 5, "x^2*3 for a product, or x^(23)"},
                   {"x-1\\,000", 6, "1*000 for a product, or 1000"},
                   {"(x+1)2", 6, "(x+1)*2 for a product, or (x+1)^2"},
                   {"x 2 - 9", 3, "x*2 for a product, or x^2"},
                   {"x2 − 9", 1, "x^2 for a power, x*2 for a product"},
                   {"x^3 + 2x2", 8, "x^2 for a power"},
                   {"x2 = x + 1", 1, "x^2 for a power"},
                   {"x + 1e5", 5, "1*10^5 for the number"},
                   {"2E-3", 1, "2*10^-3 for the number, or 2*E-3"},
                   {"x - 1.000", 5, "1 or 1000"},
                   {"x^3 + 0x2", 7, "2 for the number, or 0*x^2"},
                   {"1/½x", 4, R"((1/\frac{1}{2})*x)"},
                   {"x^1/2", 4, "x/2 for a quotient"},
                   {"x^2p", 4, "x^(2*p) or x^2*p"},
                   {"x^2(p-1)", 4, "x^(2*(...))"},
                   {"x²^3", 3, "(x^2)^3 or x^(2^3)"},
                   {"2\\frac{1}{2}x", 2, "mixed number"},
                   {"xy + 1", 1, "x*y"},
                   {"f = 5", 3, "f := for a definition, or f == for an equation"},
                   {"p = x^2", 3, "p := for a definition"},
                   {"{1, 0, -9}", 1, "CoefficientOrder::ascending"},
                   {"[1 -9]", 3, "[1, 0, -9]"},
                   {"1 -3 -9", 2, "ParseOptions::coefficients"}});
}

TEST(Refusals, LayoutIsNotArithmetic) {
  expect_refusals({{"x² ≡ 9 (27)", 8, "igusa::Modulus"},
                   {"x^2 = 9[3^5]", 8, "igusa::Modulus"},
                   {"x^2 \\equiv x \\left( p^{2} \\right)", 19, "igusa::Modulus"},
                   {"x^2 - 9   (3)", 11, "equation number"},
                   {"(2) x^2 - 9", 1, "(2)* for a factor"},
                   {"2. x^2 - 9", 1, "label"},
                   {"x^2 + 1\t-4", 9, "reader of your table"},
                   {"$x^2 + 1$ & $-4$", 14, "reader of your table"},
                   {"x^2 - \\\\ - 9", 10, "repeated minus"},
                   {"x^2 -- 9", 6, "repeated minus"},
                   {"  2\n-x  + 9", 3, "lprint"},
                   {"x - 99999999999999991611392.0", 5, "rounded"}});
}

TEST(Refusals, TwoFormulasAreNotAProduct) {
  expect_refusals({{"x - 1\nx + 1", 7, "one at a time"},
                   {"x - 1\tx + 1", 7, "one at a time"},
                   {"$x-1$ $x+1$", 8, "one at a time"},
                   {"x-1 & x+1", 7, "one at a time"},
                   {"x-1 \\quad x+1", 11, "one at a time"},
                   {"x-1; x+1", 4, "';'"},
                   {"x = 3 = 3", 7, "'='"}});
}

TEST(Refusals, Moduli) {
  expect_refusals({{"x^2 = 9 (mod 27)", 10, "igusa::Modulus"},
                   {"x^2 ≡ 9 mod 27", 9, "igusa::Modulus"},
                   {"x^2 \\equiv 9 \\pmod{27}", 14, "igusa::Modulus"},
                   {"Mod(1, 3)*x", 1, "igusa::Modulus"},
                   {"x^2 % 9", 5, "igusa::Modulus"},
                   {"Poly(x, x, modulus=3)", 7, "modulus"}});
}

TEST(Refusals, NotAPolynomialInOneVariable) {
  expect_refusals({{"θ² − y", 6, "second variable"},
                   {"f(x) = y^2", 8, "second variable"},
                   {"x = y^2", 5, "second variable"},
                   {"$.1^2 - $.2", 9, "one variable"},
                   {"x^2 + T", 7, "Ring::parse"},
                   {"sqrt(2) + 1", 1, "'sqrt' is used as a function"},
                   {"x + Sqrt[2]", 5, "'Sqrt' is used as a function"},
                   {"\\sqrt{2}x", 1, "\\sqrt"},
                   {"NaN", 1, "neither"},
                   {"2^p", 3, "exponent"},
                   {"x^(p/2)", 2, "fractional exponent"},
                   {"x/(p - 5)", 2, "zero"},
                   {"0*(1/x)", 5, "division"},
                   {"(1/0)^0", 3, "zero"},
                   {"x/(1/0)", 5, "zero"},
                   {"1.25x", 1, "125/100"}});
}

TEST(Refusals, Syntax) {
  expect_refusals({{"x² + (x", 6, "unclosed '('"},
                   {"(x + 1]", 7, "unmatched ']'"},
                   {"x² +", 5, "end"},
                   {"x^^2", 3, "'^'"},
                   {"()", 2, "')'"},
                   {"x ≤ 1", 3, "U+2264"},
                   {"x\u00AD1", 2, "U+00AD"},
                   {"x² \x96 9", 4, "UTF-8"},
                   {"x\xE2\x88", 2, "UTF-8"},
                   {"\\frac(1)(2)", 6, "braces"},
                   {"$x", 1, "'$'"},
                   {"f :=  ", 5, "empty"}});
  EXPECT_THROW(Polynomial::parse(std::string("x + 1\0 + x", 10)), InputError);
}

TEST(Refusals, Precision) {
  expect_refusals({{"x + O(7^3)", 5, "prime 5"},
                   {"x + O(10)", 5, "prime 5"},
                   {"x + O(0)", 5, "prime 5"},
                   {"x + O(-5)", 5, "prime 5"},
                   {"1 + x + O(x^3)", 11, "not a polynomial"},
                   {"x^(2 + O(5))", 8, "exponent"},
                   {"x/(5 + O(5))", 2, "may be zero"},
                   {"x + O", 5, "argument"}});
}

}  // namespace
}  // namespace igusa::test
