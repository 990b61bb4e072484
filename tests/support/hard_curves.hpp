// Seeded plane curves with singular points, tangencies and bad reduction. Random ones are smooth.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <string_view>

namespace igusa::test {

/// `text` with each of these letters replaced by its image, in brackets.
inline std::string with_letters(std::string_view text, const std::map<char, std::string>& images) {
  std::string out;
  for (const char c : text)
    out += images.contains(c) ? "(" + images.at(c) + ")" : std::string(1, c);
  return out;
}

/// Text in x and y that PARI/GP, Singular and FLINT read too.
class HardCurves {
 public:
  explicit HardCurves(std::uint64_t seed) : random_(seed) {}

  /// Its coefficients hold powers of p. The shapes come in turn.
  std::string next(unsigned p) {
    constexpr std::array<std::string_view, 11> shapes{
        "(y^e - c*x^e)^2 + c*x^e*x^3*y",      // several Puiseux pairs
        "(y^2 - c*x^2)^e + c*x^e*x^4",        // conjugate tangents
        "(y^2 - c*Q^e)^2 + c*Q^5",            // irrational singular points
        "Q^e - c*(y^2 - x - c)^e",            // over a tower of fields
        "A^2 - c*B^3",                        // cusps wherever two curves meet
        "A^2 + k*B",                          // double mod a power of p
        "A*B*(A + k*l)",                      // components that agree mod a power of p
        "c*A^e*B*l^2",                        // multiplicities
        "x*(c*x + c*y)*(x + c*y + k)*l*l",    // lines
        "(y - c*x^2)*(y^e - c*x^3)*(A - B)",  // tangencies
        "c*x^e*x + c*x^e*y + c*x*y^e + c*y^e + c*x + k"};
    p_ = p;
    const std::string q = below(3) == 0 ? "x^3 - 10" : filled("x^2 - c");
    const std::string a = conic();
    const std::string b = conic();
    return with_letters(filled(shapes[drawn_++ % shapes.size()]), {{'Q', q}, {'A', a}, {'B', b}});
  }

  /// One that passes through the origin.
  std::string next_at_origin(unsigned p) {
    constexpr std::array<std::string_view, 6> shapes{
        "(y^e - c*x^e)^2 + c*x^e*x^3*y",
        "(y^2 - c*x^2)^e + c*x^e*x^4",
        "((y^2 - c*x^2)^2 - c*x^6)^2 + c*x^e*x^11*y",
        "(y^3 - c*x^3)^2*(x + c*y) + c*y^e*x^6",
        "(y - c*x^2)^e*(y^e - c*x^3)*(c*x + c*y + x*y)^2",
        "c*x^e*x + c*x^e*y + c*x*y^e + c*y^e*y^e"};
    p_ = p;
    return filled(shapes[drawn_++ % shapes.size()]);
  }

 private:
  std::uint64_t below(std::uint64_t n) { return random_() % n; }

  std::string conic() {
    constexpr std::array<std::string_view, 4> shapes{"c*x^2 + c*x*y + c*y^2 + c*x + c*y",
                                                     "c*x^2 + c*y^2 + c", "c*x*y + c*x + c",
                                                     "c*y^2 + c*x + c*y"};
    return filled(shapes[below(shapes.size())]);
  }

  /// Each c becomes a small coefficient, k a power of p, e an exponent and l a line.
  std::string filled(std::string_view shape) {
    constexpr std::array units{1, -1, 1, 2, -2, 3, -3, 7, -7, 17};
    const auto coefficient = [&] {
      const std::string unit = std::to_string(units[below(units.size())]);
      const std::uint64_t v = below(2) == 0 ? 0 : below(4);
      return "(" + unit + (v == 0 ? "" : "*" + std::to_string(p_) + "^" + std::to_string(v)) + ")";
    };
    std::string out;
    for (const char c : shape) {
      if (c == 'c') {
        out += coefficient();
      } else if (c == 'k') {
        out += std::to_string(p_) + "^" + std::to_string(1 + below(9));
      } else if (c == 'e') {
        out += std::to_string(2 + below(2));
      } else if (c == 'l') {
        out += "(" + filled("c*x + c*y + c") + ")";
      } else {
        out += c;
      }
    }
    return out;
  }

  std::mt19937_64 random_;
  unsigned p_ = 2;
  std::size_t drawn_ = 0;
};

}  // namespace igusa::test
