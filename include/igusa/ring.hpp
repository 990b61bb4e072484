#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "igusa/numbers.hpp"
#include "igusa/options.hpp"

namespace igusa {

namespace detail {
struct Access;
struct RingData;
}  // namespace detail

/// The ring in which roots are sought. Its residue field has q = p^n elements, and its uniformizer
/// is p, or T for power series. Primality is decided by the Baillie-PSW test.
///
/// An element modulo the k-th power of the uniformizer is named by a *code* in [0, q^k): digit i of
/// the code in base q is the coefficient of the i-th power of the uniformizer, and digit j of that
/// in base p is the coefficient of a^j. In Z_p an element is its own code.
class Ring {
 public:
  enum class Kind { padic, unramified, power_series };

  /// Z_p. Implicit, so that a prime can stand wherever a ring is asked for.
  Ring(const Integer& p);
  template <std::integral Word>
  Ring(Word p) : Ring(Integer(std::to_string(p))) {}

  /// The unramified extension Z_p[a] with q elements in its residue field. `minimal_polynomial`
  /// holds the ascending coefficients of a monic polynomial that is irreducible mod p; when it is
  /// empty, the library picks one (the Conway polynomial, where that is tabulated).
  static Ring unramified(const Integer& q, const std::vector<Integer>& minimal_polynomial = {});

  /// F_q[[T]], with F_q = F_p(a) chosen as for unramified().
  static Ring power_series(const Integer& q, const std::vector<Integer>& minimal_polynomial = {});

  /// Reads "Zp(3)", "Zq(9)" or "GF(4)[[T]]", and a minimal polynomial such as "a^2 + 1".
  static Ring parse(std::string_view text, std::string_view minimal_polynomial = {},
                    const Limits& limits = {});

  [[nodiscard]] Kind kind() const noexcept;
  [[nodiscard]] const Integer& p() const noexcept;
  [[nodiscard]] const Integer& q() const noexcept;
  /// Ascending coefficients of the minimal polynomial of a. Empty when q = p: there is no a then.
  [[nodiscard]] const std::vector<Integer>& minimal_polynomial() const& noexcept;
  [[nodiscard]] std::vector<Integer> minimal_polynomial() const&& { return minimal_polynomial(); }
  /// The name that parse() reads.
  [[nodiscard]] std::string to_string() const;

  /// The element with this code, written out: "a + 1 + a*T^2".
  [[nodiscard]] std::string element(const Integer& code) const;
  /// The code of a written element modulo the k-th power of the uniformizer.
  [[nodiscard]] Integer code(std::string_view element, const Integer& k,
                             const Limits& limits = {}) const;

  bool operator==(const Ring& other) const noexcept;

 private:
  friend struct detail::Access;
  explicit Ring(std::shared_ptr<const detail::RingData> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::RingData> data_;
};

}  // namespace igusa
