// The formats that no program here can evaluate, and the quoting of all of them.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "report/record.hpp"
#include "report/univariate/zeta_lines.hpp"
#include "report/written.hpp"

namespace igusa::test {
namespace {

using report::Format;

std::string quoted_as(Format format, std::string_view text) {
  std::string out;
  report::append_quoted(out, text, format);
  return out;
}

TEST(Formats, ACellIsNeverAFormulaOrADate) {
  EXPECT_EQ(quoted_as(Format::csv, "x^2 - 9"), "x^2 - 9");
  EXPECT_EQ(quoted_as(Format::csv, "-x^2 + 9"), "(-x^2 + 9)");
  EXPECT_EQ(quoted_as(Format::csv, "=1"), "(=1)");
  EXPECT_EQ(quoted_as(Format::csv, "1/2"), "(1)/(2)");
  EXPECT_EQ(quoted_as(Format::csv, "a,\"b\""), R"("a,""b""")");
}

TEST(Formats, AStringCannotEndEarly) {
  const std::string text = "a\"); \\ \nθ";
  EXPECT_EQ(nlohmann::json::parse(quoted_as(Format::json, text)), text);
  for (const Format format : {Format::gp, Format::sage, Format::magma, Format::dot}) {
    EXPECT_EQ(quoted_as(format, text), R"("a\"); \\ \nθ")");
  }
}

TEST(Formats, SageNeedsNoPreparser) {
  EXPECT_EQ(written_zeta(Format::sage, "x^2", 3),
            R"*({"polynomial": "x^2", "p": 3, "zeta": QQ["t"]("2")/QQ["t"]("3 - t^2"), )*"
            R"*("poincare": QQ["t"]("3 + t")/QQ["t"]("3 - t^2"), "roots": [[2, 0, 1]], )*"
            R"*("stable_from": 0, "poles": [QQ("-1/2")]})*"
            "\n");
  const Polynomial f = Polynomial::parse("0");
  const Integer large = parse_integer("10^5000");
  EXPECT_TRUE(written(Format::sage, report::append_count, f, report::Where(Ring(2), 1), large)
                  .ends_with("\"count\": ZZ(\"" + large.get_str() + "\")}\n"));
}

TEST(Formats, MagmaBindsItsOwnNames) {
  EXPECT_EQ(written_zeta(Format::magma, "x", 3),
            "rec<recformat<polynomial, p, zeta, poincare, roots, stable_from, poles> | "
            "polynomial := \"x\", p := 3, zeta := R!(2)/R!(3 - t), poincare := R!(3)/R!(3 - t), "
            "roots := [* <1, 0, 1> *], stable_from := 0, poles := [-1/1]> "
            "where t is R.1 where R is RationalFunctionField(Rationals())\n");
  const Ring ring = Ring::parse("GF(4)[[T]]");
  const Polynomial f = Polynomial::parse("x - a*T", {.over = ring});
  EXPECT_TRUE(written(Format::magma, report::append_padic_roots, f, ring, Integer(2),
                      padic_roots(f, ring, 2), false)
                  .ends_with("roots := [* <R!(a*T), 1, 0> *]> where T is R.1 where a is R.2 "
                             "where R is PolynomialRing(Integers(), 2)\n"));
}

TEST(Formats, LatexBracesItsExponents) {
  EXPECT_EQ(report::latex_formula(zeta(Polynomial::parse("x^12*(x - 1)"), 2)),
            "Z(t) = \\frac{t + t^{12} - t^{13}}{(2 - t) (2 - t^{12})}");
  EXPECT_EQ(report::latex_formula(roots(Polynomial::parse("x^2 - 1"), Modulus::parse("3*2^11"))),
            "\\bigl((1 \\bmod 2^{10}) \\cup (1023 \\bmod 2^{10})\\bigr) \\cap "
            "\\bigl((1 \\bmod 3) \\cup (2 \\bmod 3)\\bigr)");
}

/// The cells of each line, counted outside quotes.
std::vector<std::size_t> row_widths(std::string_view table) {
  std::vector<std::size_t> widths{1};
  bool inside = false;
  for (const char c : table.substr(0, table.size() - 1)) {
    if (c == '"') inside = !inside;
    if (c == ',' && !inside) ++widths.back();
    if (c == '\n') widths.push_back(1);
  }
  return widths;
}

TEST(Formats, EveryCsvRowFitsItsHeader) {
  using report::Topic;
  const auto expect_fit = [](Topic topic, const report::Columns& columns, const std::string& rows) {
    std::string header;
    report::append_csv_header(header, topic, columns);
    for (const std::size_t width : row_widths(rows)) {
      EXPECT_EQ(width, row_widths(header).front()) << header << rows;
    }
  };
  const Integer k = 2;
  for (const char* text : {"x^3 - x", "1"}) {
    const Polynomial f = Polynomial::parse(text);
    const auto csv = [&](const auto& append, const auto&... values) {
      return written(Format::csv, append, f, values...);
    };
    for (const char* name : {"Zp(3)", "Zq(9)", "GF(3)[[T]]"}) {
      const Ring ring = Ring::parse(name);
      const report::Where where(ring, k);
      report::Columns columns{.extended = where.extended()};
      expect_fit(Topic::zeta, columns, written_zeta(Format::csv, text, ring));
      expect_fit(Topic::count, columns, csv(report::append_count, where, k));
      expect_fit(Topic::roots, columns, csv(report::append_roots, where, roots(f, ring, k)));
      expect_fit(Topic::padic_roots, columns,
                 csv(report::append_padic_roots, ring, k, padic_roots(f, ring, k), false));
      expect_fit(Topic::greenberg, columns,
                 csv(report::append_greenberg, ring, k, greenberg(f, ring)));
      columns.view = {.at = Rational(1, 2), .terms = 3};
      expect_fit(Topic::zeta, columns, written_zeta(Format::csv, text, ring, columns.view));
    }
    expect_fit(Topic::ideals, {}, csv(report::append_ideals, Ring(3), k, split_ideals(f, 3, k)));
    for (const Modulus& n : {Modulus::factor(1), Modulus::factor(12)}) {
      expect_fit(Topic::roots, {.modulus = true},
                 csv(report::append_roots, report::Where(n), roots(f, n)));
    }
  }
}

TEST(Formats, ASweepsLinesAreOrdinaryCounts) {
  const Polynomial f = Polynomial::parse("-20*x^2");
  const Integer p = 101;
  for (const Format format : {Format::text, Format::json, Format::csv, Format::magma}) {
    for (const Integer& k : {Integer(0), Integer(20), parse_integer("10^20")}) {
      report::Subject subject(f, format);
      subject.set_label("20");
      std::string expected;
      report::append_count(expected, subject, {p, k}, 7);
      std::string line;
      report::CountLines(subject, k).append(line, p, 7);
      EXPECT_EQ(line, expected);
    }
  }
}

// Many of these share a zeta function, and "1", "t" and "f" also stand elsewhere in their lines.
TEST(Formats, RememberedZetasAreWrittenAsNewOnesAre) {
  for (const Format format : {Format::text, Format::json, Format::csv, Format::gp, Format::latex}) {
    report::ZetaLines lines;
    for (const char* text : {"1", "7", "1", "t", "x", "f", "x + 1", "y^2 - 2", "x^2 + 2", "z^2 - 9",
                             "x^2 - 36", "x^2 - 3^900", "y^2 - 3^900"}) {
      for (const int p : {3, 5}) {
        const Polynomial f = Polynomial::parse(text);
        report::Subject subject(f, format);
        if (text[0] == 'z') subject.set_label("label");
        std::string expected = "earlier\n";
        std::string line = expected;
        report::append_zeta(expected, subject, zeta(f, p));
        lines.append(line, subject, zeta(f, p), {});
        EXPECT_EQ(line, expected);
      }
    }
  }
}

TEST(Formats, ALabelStaysText) {
  const auto labelled = [](Format format, const std::string& label) {
    report::Subject subject(Polynomial::parse("x"), format);
    subject.set_label(label);
    std::string out;
    report::append_count(out, subject, {Integer(2), Integer(1)}, 1);
    return out;
  };
  EXPECT_EQ(labelled(Format::csv, "2.0.4.1"), "x,2,1,1,2.0.4.1\n");
  EXPECT_EQ(labelled(Format::csv, " =A(\"b\",1)"), "x,2,1,1,\"' =A(\"\"b\"\",1)\"\n");
  EXPECT_EQ(nlohmann::json::parse(labelled(Format::json, "007"))["label"], "007");
  EXPECT_EQ(labelled(Format::text, "a\x1B[2J"), "a [2J: x has 1 root mod 2\n");
  EXPECT_TRUE(labelled(Format::latex, "}\\input{a_1}%")
                  .starts_with(R"(\[\text{\}{\ttfamily\char92}input\{a\_1\}\%: }x)"));
}

TEST(Formats, OnlyTextShortensThePolynomial) {
  const Polynomial f = Polynomial::from_coefficients(std::vector<Rational>(500, 12345));
  EXPECT_EQ(report::Subject(f, Format::json).echo(), '"' + f.to_string() + '"');
  EXPECT_EQ(report::Subject(f, Format::text).echo(), report::shortened(f.to_string(), 160));
  EXPECT_EQ(report::shortened("1111 + 2222 + 3333 + 4444 + 5555", 27),
            "1111 + 2222 ... 4444 + 5555");
  EXPECT_EQ(report::shortened("θθθθθθθθθθ", 11), "θ...θ");
}

}  // namespace
}  // namespace igusa::test
