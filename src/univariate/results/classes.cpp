#include "univariate/results/classes.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "univariate/results/counts.hpp"

namespace igusa::detail {

std::vector<ResidueClass> maximal_classes(const Profile& profile, const Int& q, std::uint64_t k) {
  if (profile.empty()) return {{0, 1, 0}};
  std::map<std::uint64_t, std::vector<Int>> centres;
  for (const Node& node : profile) {
    if (const auto level = vanishing_level(node, k)) centres[*level].push_back(node.centre);
  }

  // f can vanish on a ball as a function without vanishing as a polynomial, as x^2 - x does mod 2.
  // Then all q sub-balls are here, and they merge. Going from the longest, merges can merge again.
  std::vector<ResidueClass> classes;
  while (!centres.empty()) {
    const auto longest = centres.extract(std::prev(centres.end()));
    const std::uint64_t length = longest.key();
    const Int modulus = pow(q, length);
    const Int parent_modulus = length == 0 ? modulus : modulus / q;
    std::map<Int, std::vector<Int>> families;
    for (const Int& centre : longest.mapped())
      families[centre % parent_modulus].push_back(centre % modulus);
    for (const auto& [parent, residues] : families) {
      if (q == residues.size()) {
        centres[length - 1].push_back(parent);
        continue;
      }
      for (const Int& residue : residues) {
        classes.push_back({residue.to_integer(), modulus.to_integer(), length});
      }
    }
  }
  std::ranges::sort(classes, [](const ResidueClass& a, const ResidueClass& b) {
    return a.length != b.length ? a.length < b.length : a.residue < b.residue;
  });
  return classes;
}

}  // namespace igusa::detail
