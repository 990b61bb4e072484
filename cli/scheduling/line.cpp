#include "cli/scheduling/line.hpp"

#include "cli/input/encoding.hpp"

namespace igusa::cli {

const Line::Parsed* Line::parse(const Request& request) {
  const std::lock_guard lock(mutex_);
  if (!parsed_ && !failed_) {
    try {
      if (entry_.faulty) throw InputError(entry_.text);
      const Polynomial f = Polynomial::parse(entry_.text, request.parsing);
      parsed_.emplace(Parsed{f, {f, request.format}});
    } catch (const std::exception&) {
      error_ = std::current_exception();
      failed_ = true;
    }
  }
  return parsed_ ? &*parsed_ : nullptr;
}

Failure Line::failure(const Request& request) const {
  return describe(error_, name(request), entry_.text);
}

std::string Line::name(const Request& request) const {
  if (!request.input) return "";
  const std::string file = *request.input == "-" ? "standard input" : to_utf8(*request.input);
  return entry_.line == 0 ? file : file + ", line " + std::to_string(entry_.line);
}

}  // namespace igusa::cli
