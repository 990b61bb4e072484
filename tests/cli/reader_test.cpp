// Files as people and spreadsheets save them.
#include "cli/input/reader.hpp"

#include <algorithm>

#include "cli/program.hpp"
#include "igusa/errors.hpp"

namespace igusa::test {
namespace {

using namespace std::string_literals;

/// "1:x|3!reason": each entry after its line number. The file is read a byte at a time.
std::string entries_in(std::string_view bytes, const std::optional<std::string>& column = {}) {
  cli::Reader reader(column, 1000);
  std::vector<cli::Entry> entries;
  for (std::size_t i = 0; i <= bytes.size(); ++i) reader.read(bytes.substr(i, 1), entries);
  std::string text;
  for (const cli::Entry& entry : entries) {
    text += (text.empty() ? "" : "|") + std::to_string(entry.line) + (entry.faulty ? "!" : ":");
    text += entry.text;
  }
  return text;
}

std::string in_code_units(std::u16string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char16_t c : text) {
    std::string unit{static_cast<char>(c & 0xFFU), static_cast<char>(c >> 8U)};
    unit.resize(width);
    bytes += big_endian ? std::string(unit.rbegin(), unit.rend()) : unit;
  }
  return bytes;
}

TEST(Reader, EveryEncodingGivesTheSameLines) {
  const std::string expected = "1:x² – 9|2:x";
  EXPECT_EQ(entries_in("x² – 9\nx\n"), expected);
  EXPECT_EQ(entries_in("\uFEFFx² – 9\nx"), expected);
  EXPECT_EQ(entries_in("x\xB2 \x96 9\r\nx\r\n"), expected);
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(entries_in(in_code_units(u"\uFEFFx² – 9\r\nx\r\n", 2, big_endian)), expected);
    EXPECT_EQ(entries_in(in_code_units(u"x² – 9\nx", 2, big_endian)), expected);
    EXPECT_EQ(entries_in(in_code_units(u"\uFEFFx² – 9\nx", 4, big_endian)), expected);
    EXPECT_EQ(entries_in(in_code_units(u"\uFEFF𝑥", 2, big_endian)), "1:𝑥");
  }
}

TEST(Reader, AFileCutInsideACharacterDoesNotPassForWhole) {
  EXPECT_EQ(entries_in(in_code_units(u"\uFEFFx - 1", 2, false) + "2"), "1:x - 1\uFFFD");
}

TEST(Reader, LinesAreNumberedWhateverEndsThem) {
  EXPECT_EQ(entries_in("a\r\n\rb\u2028c\n \t\n# note\n```\nd# note\n\x1A"), "1:a|3:b|4:c|8:d");
}

TEST(Reader, WhatOnlyLooksLikeAPolynomialOrACommentIsReported) {
  EXPECT_TRUE(holds(entries_in("2\tx"), "1!a tab"));
  EXPECT_TRUE(holds(entries_in("x^2\t-4"), "1!a tab"));
  EXPECT_TRUE(holds(entries_in("#NAME?"), "1!#NAME?"));
  EXPECT_EQ(entries_in("x^2\t+\t1"), "1:x^2\t+\t1");
}

TEST(Reader, OtherFilesAreRefused) {
  EXPECT_THROW(entries_in("PK\3\4 a workbook"), InputError);
  EXPECT_THROW(entries_in("\x1F\x8B compressed"), InputError);
  EXPECT_THROW(entries_in("\0\0\0\0\0\0\0\0"s), InputError);
  EXPECT_THROW(entries_in(std::string(1001, 'x')), LimitError);
}

TEST(Table, TheHeaderDecidesTheDelimiter) {
  for (const char delimiter : {',', ';', '\t'}) {
    std::string table = "Fields, by degree\n\nn/ POLY /h\n1/x^2/3\n//\n2/\"[1, 0]\"/\n";
    std::replace(table.begin(), table.end(), '/', delimiter);
    EXPECT_EQ(entries_in(table, "Poly"), "4:x^2|6:[1, 0]");
  }
  EXPECT_EQ(entries_in("poly\n[1, 0]\n", "poly"), "2:[1, 0]");
  EXPECT_EQ(entries_in("sep=;\nn;poly\n1,5;x\n", "poly"), "3:x");
  EXPECT_EQ(entries_in("n;POLYN\xD4ME\n1;x\n", "polynôme"), "2:x");
}

TEST(Table, ATitleOrCommentThatNamesTheColumnIsNotTheHeader) {
  EXPECT_EQ(entries_in("Poly,\nn,poly\n1,x\n", "poly"), "3:x");
  EXPECT_EQ(entries_in("# poly, n\nn,poly\n1,x\n", "poly"), "3:x");
  EXPECT_EQ(entries_in("# n,poly\n1,x\n", "poly"), "2:x");
}

TEST(Table, CellsAreUnquoted) {
  EXPECT_EQ(entries_in("n,f\n\"a,\"\"\nb\",x\n2,'-x\n3,=\"-x\"\nn,f\n4,\"x\n+ 1\"", "f"),
            "2:x|4:-x|5:-x|7:x + 1");
}

TEST(Table, ARowThatCouldBeMisreadIsReported) {
  EXPECT_TRUE(holds(entries_in("f,n\nx - 1,000,2\n", "f"), "2!this row has 3 cells"));
  EXPECT_TRUE(holds(entries_in("n,f\n1,\n", "f"), "2!the cell in column 'f' is empty"));
  EXPECT_TRUE(holds(entries_in("f,n\n#NAME?,1\n", "f"), "2!#NAME?"));
  EXPECT_TRUE(holds(entries_in("n,f\n1,\"x\n2,x\n", "f"), "2!a quote opens"));
  EXPECT_THROW(entries_in("f,F\nx,x\n", "f"), InputError);
}

TEST(Files, ABadLineIsNumberedAndTheRestAreAnswered) {
  const Outcome outcome = run_on_file({"count", "-p", "2,3", "-k", "1", "--format", "csv"},
                                      "x\n\nx +\nx - 9^9^9^9\n-x^2\n");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "polynomial,p,k,count\nx,2,1,1\nx,3,1,1\n(-x^2),2,1,1\n(-x^2),3,1,1\n");
  const Words messages = lines_of(outcome.err);
  ASSERT_EQ(messages.size(), 4U);
  EXPECT_TRUE(holds(messages[0], "igusa: FILE, line 3: "));
  EXPECT_TRUE(holds(messages[3], "igusa: FILE, line 4: "));
}

TEST(Files, AMissingColumnListsThoseThereAre) {
  EXPECT_TRUE(refused(run_on_file({"zeta", "-p", "3", "--column", "f"}, "Title\nlabel;poly\n1;x\n"),
                      2, "'label', 'poly'"));
}

TEST(Files, TheProgramReadsItsOwnTable) {
  Words question{"count", "--mod", "72", "--format", "csv"};
  const Outcome first = run_on_file(question, "-x^2 + 9\n1/5\n-6\n(x - 1)^2 (x + 1)\n");
  ASSERT_EQ(first.status, 0) << first.err;
  question.insert(question.end(), {"--column", "polynomial"});
  EXPECT_EQ(run_on_file(question, first.out), first);
}

TEST(Files, ControlCharactersDoNotReachTheTerminal) {
  const Outcome outcome = run_on_file({"zeta", "-p", "3"}, "x\x1B[2J\n");
  EXPECT_TRUE(refused(outcome, 2, "line 1"));
  EXPECT_EQ(outcome.err.find('\x1B'), std::string::npos);
}

}  // namespace
}  // namespace igusa::test
