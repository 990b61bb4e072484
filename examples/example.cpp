#include <igusa/igusa.hpp>
#include <iostream>

int main() {
  const auto f = igusa::Polynomial::parse("x^2*(x - 3)");
  const igusa::Zeta z = igusa::zeta(f, 3);
  std::cout << "N_10 = " << z.count(10) << '\n';
  std::cout << "Z(1/2) = " << z.value({1, 2}) << '\n';

  for (const igusa::Integer& root : igusa::roots(f, igusa::Modulus::parse("2^2 * 3"))) {
    std::cout << root << " is a root mod 12\n";
  }
}
