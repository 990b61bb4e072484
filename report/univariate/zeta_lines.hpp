#pragma once

#include <mutex>
#include <string>
#include <unordered_map>

#include "report/report.hpp"

namespace igusa::report {

/// Writes what append_zeta() does, for many polynomials. Most lines of a file share their zeta
/// function with an earlier one, and expanding and writing it costs more than finding it, so short
/// results are remembered. Threads may share it, but the format, view and limits must not change.
class ZetaLines {
 public:
  void append(std::string& out, const Subject& f, const Zeta& zeta, const ZetaView& view);

 private:
  /// What stands on each side of the polynomial.
  struct Frame {
    std::string before;
    std::string after;
  };

  std::mutex mutex_;
  /// By the stored form of the function.
  std::unordered_map<std::string, Frame> frames_;
};

}  // namespace igusa::report
