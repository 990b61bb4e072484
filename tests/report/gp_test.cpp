// PARI/GP evaluates the output, and checks it with its own arithmetic.
#include "support/gp.hpp"

#include <gtest/gtest.h>

#include "report/written.hpp"

namespace igusa::test {
namespace {

using report::Format;
using report::Where;

class Gp : public testing::Test {
 protected:
  /// `law` may use get("field") of `result`, its polynomial f and its prime q.
  void expect(const std::string& result, const std::string& law) {
    script_ += "M = " + result.substr(0, result.size() - 1) + ";\n";
    script_ +=
        "f = eval(get(\"polynomial\")); mapisdefined(M, \"p\", &q);\nprint(if(1, " + law + "))\n";
    laws_.push_back(law + " for " + result.substr(0, 200));
  }

  void TearDown() override {
    const auto verdicts = run_gp(script_);
    ASSERT_EQ(verdicts.size(), laws_.size()) << testing::PrintToString(verdicts);
    for (std::size_t i = 0; i < laws_.size(); ++i) EXPECT_EQ(verdicts[i], "1") << laws_[i];
  }

 private:
  /// The output must not mind names that the session has assigned.
  std::string script_ =
      "get(name) = mapget(M, name);\n"
      "zeros(f, n) = [r | r <- [0..n - 1], subst(f, 'x, r) % n == 0];\n"
      "a = T = x0 = x1 = r1 = 5;\n";
  std::vector<std::string> laws_;
};

constexpr const char* zeta_law = R"(get("zeta") == tree_zeta(root_tree(f, q), q))";

TEST_F(Gp, ZetaFunctionsAreTheReferences) {
  for (const char* f : {"-x^2 + 9", "x^2*(x - 3)", "9*(x^3 - 10)^2", "x^2 + 1", "x^2 - 3^1500"}) {
    expect(written_zeta(Format::gp, f, 3),
           std::string(zeta_law) + R"( && get("poincare") == (1 - 't*get("zeta"))/(1 - 't))");
  }
  expect(written_zeta(Format::gp, "0", 3), R"(get("zeta") == 0 && get("stable_from") == oo)");
  expect(
      written_zeta(Format::gp, "x^2*(x - 3)", 3, {.at = Rational(-1, 2), .terms = 4}),
      R"(Z = tree_zeta(root_tree(f, q), q); get("zeta_value") == subst(Z, 't, get("t")) && )"
      R"(Polrev(get("zeta_series"), 't) == truncate(Z + O('t^4)) && get("poles") == [-1, -1/2])");
}

TEST_F(Gp, ASumTooLongForItsParserIsStillRead) {
  expect(written_zeta(Format::gp, "3^20000", 3), R"(get("poincare") == (1 - 't^20001)/(1 - 't))");
}

TEST_F(Gp, TheFormulasInTextAreTheSameFunctions) {
  const Integer large = parse_integer("2^61 - 1");
  for (const Integer& p : {Integer(5), Integer(65537), large}) {
    const std::string f = "x^2*(x^2 - " + p.get_str() + "^4)*(x - 1)^3";
    const std::string text = written_zeta(Format::text, f, p);
    const auto formula = [&](const std::string& start, const std::string& end) {
      const std::size_t from = text.find(start) + start.size();
      return text.substr(from, text.find(end, from) - from);
    };
    expect(written_zeta(Format::gp, f, p),
           "p = q; k = 41; N = [" + formula("N_1, ... = ", ", ...") + "]; get(\"zeta\") == " +
               formula("Z(t) = ", "\n") + " && get(\"poincare\") == " + formula("P(t) = ", "\n") +
               " && count_roots(f, p, k) == " + formula("N_k = ", " for") +
               " && N == vector(#N, i, count_roots(f, p, i - 1))");
  }
}

TEST_F(Gp, RootsAreThoseThatEnumerationFinds) {
  const Polynomial f = Polynomial::parse("-6*x^2 + 6");
  const Modulus n = Modulus::factor(360);
  expect(written(Format::gp, report::append_count, f, Where(n), count(f, n)),
         R"(get("count") == #zeros(f, get("modulus")))");
  const auto for_each = [&](const report::Listing::Visit& visit) {
    for (const Integer& root : roots(f, n)) visit({&root, 1});
  };
  const report::Listing listing{0, [] { return 360; }, for_each};
  expect(written(Format::gp, report::append_root_list, f, Where(n), listing, Limits{}),
         R"(get("roots") == zeros(f, 360))");
  expect(written(Format::gp, report::append_roots, f, Where(n), roots(f, n)),
         R"(zeros(f, 360) == [r | r <- [0..359], )"
         R"(vecprod([#[c | c <- C[3], r % c[2] == c[1]] | C <- get("components")])])");
}

TEST_F(Gp, PadicRootsIdealsAndGreenberg) {
  const Polynomial f = Polynomial::parse("x^4 - 1");
  const Ring ring(5);
  const Integer k = 3;
  expect(
      written(Format::gp, report::append_padic_roots, f, ring, k, padic_roots(f, ring, k), false),
      R"([r[1] | r <- get("roots")] == Set(lift(polrootspadic(f, q, get("k")))))");
  expect(written(Format::gp, report::append_ideals, f, ring, k, split_ideals(f, ring, k)),
         R"(G = get("ideals")[1][3]; #G == 3 && #polrootsmod(G[1], q) == get("count"))");
  expect(written(Format::gp, report::append_greenberg, f, ring, k, greenberg(f, ring)),
         R"(get("greenberg") == 3 && get("constants") == [1, 1, 0])");
}

TEST_F(Gp, TheFormulaForAllPrimesSpecializes) {
  const Polynomial f = Polynomial::parse("(x^3 - 2)^2");
  expect(written(Format::gp, report::append_all_primes, f, zeta_all_primes(f)),
         R"(substvec(get("formula"), ['p, 'r1], [31, 3]) == tree_zeta(root_tree(f, 31), 31) && )"
         R"([e[2] == tree_zeta(root_tree(f, e[1]), e[1]) | e <- get("exceptional")] == [1, 1])");
}

TEST_F(Gp, ElementsOfAnExtensionArePolynomials) {
  const Polynomial f = Polynomial::parse("x^2 + 1");
  const Ring ring = Ring::parse("Zq(9)", "a^2 + 2*a + 2");
  const Integer k = 4;
  expect(
      written(Format::gp, report::append_padic_roots, f, ring, k, padic_roots(f, ring, k), false),
      R"([(r[1]^2 + 1) % ('a^2 + 2*'a + 2) * Mod(1, 81) | r <- get("roots")] == [0, 0])");
}

}  // namespace
}  // namespace igusa::test
