#pragma once

#include <string>
#include <string_view>

#include "report/report.hpp"

namespace igusa::test {

/// What one of the append_ functions writes about f.
template <class Append, class... Values>
std::string written(report::Format format, const Append& append, const Polynomial& f,
                    const Values&... values) {
  std::string out;
  append(out, report::Subject(f, format), values...);
  return out;
}

inline std::string written_zeta(report::Format format, std::string_view polynomial,
                                const Ring& ring, const report::ZetaView& view = {}) {
  const Polynomial f = Polynomial::parse(polynomial, {.over = ring});
  return written(format, report::append_zeta, f, zeta(f, ring), view);
}

}  // namespace igusa::test
