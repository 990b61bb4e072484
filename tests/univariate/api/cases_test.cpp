#include "support/cases.hpp"

#include <gtest/gtest.h>

#include <map>

#include "igusa/igusa.hpp"

namespace igusa::test {
namespace {

using nlohmann::json;

Ring ring_of(const json& line) {
  return line.contains("over") ? Ring::parse(line["over"].get<std::string>())
                               : Ring(Integer(line["p"].get<std::string>()));
}

Polynomial polynomial_of(const json& line) {
  return Polynomial::parse(line["polynomial"].get<std::string>(), {.over = ring_of(line)});
}

void check_zeta_cases(const std::string& name, Method method) {
  for (const json& line : read_cases(name)) {
    SCOPED_TRACE(line["polynomial"].get<std::string>());
    const Ring ring = ring_of(line);
    const Polynomial f = polynomial_of(line);
    const Zeta z = zeta(f, ring, {method});
    EXPECT_EQ(as_case(z.function()), line["zeta"]);
    EXPECT_EQ(as_case(z.poincare()), line["poincare"]);
    json groups = json::array();
    for (const RootGroup& g : z.roots()) {
      groups.push_back(
          {{"multiplicity", g.multiplicity}, {"valuation", g.valuation}, {"count", g.count}});
    }
    EXPECT_EQ(groups, line["roots"]);
    EXPECT_EQ(z.stable_from() ? json(*z.stable_from()) : json(), line["stable_from"]);
    for (std::size_t k = 0; k < line["counts"].size(); ++k) {
      EXPECT_EQ(z.count(k).get_str(), line["counts"][k]) << "k = " << k;
      EXPECT_EQ(count(f, ring, k, {method}).get_str(), line["counts"][k]) << "k = " << k;
    }
  }
}

TEST(Cases, ZetaByDescent) {
  check_zeta_cases("zeta", Method::automatic);
}

TEST(Cases, ZetaBySplitIdeals) {
  check_zeta_cases("zeta", Method::ideals);
}

TEST(Cases, OtherRings) {
  check_zeta_cases("rings", Method::automatic);
}

TEST(Cases, Roots) {
  for (const json& line : read_cases("roots")) {
    SCOPED_TRACE(line["polynomial"].get<std::string>());
    const Ring ring = ring_of(line);
    const Polynomial f = polynomial_of(line);
    const Integer k = line["k"].get<long>();

    const RootSet set = roots(f, ring, k);
    EXPECT_EQ(set.count().get_str(), line["count"]);
    json classes = json::array();
    for (const ResidueClass& c : set.components().at(0).classes) {
      classes.push_back({{"residue", c.residue.get_str()}, {"modulus", c.modulus.get_str()}});
    }
    EXPECT_EQ(classes, line["classes"]);

    json lifted = json::array();
    for (const PadicRoot& r : padic_roots(f, ring, k)) {
      lifted.push_back({{"residue", r.residue.get_str()},
                        {"multiplicity", r.multiplicity},
                        {"valuation", r.valuation}});
    }
    EXPECT_EQ(lifted, line["padic_roots"]);
    EXPECT_EQ(greenberg(f, ring)(k), line["greenberg"].get<long>());

    const SplitIdeals ideals = split_ideals(f, ring, k);
    EXPECT_EQ(ideals.count.get_str(), line["count"]);
    std::map<std::uint64_t, std::uint64_t> degree_by_length;
    for (const SplitIdeal& ideal : ideals.ideals) degree_by_length[ideal.length] += ideal.degree;
    EXPECT_EQ(json(degree_by_length), line["degree_by_length"]);
  }
}

}  // namespace
}  // namespace igusa::test
