#include "report/report.hpp"

namespace igusa::report {

std::string shortened(std::string_view text, std::size_t width) {
  if (text.size() <= width) return std::string(text);
  const auto inside_character = [&](std::size_t i) { return (text[i] & 0xC0) == 0x80; };
  const std::size_t side = width > 7 ? (width - 5) / 2 : 1;
  std::size_t head = side;
  std::size_t tail = text.size() - side;
  // Cut between terms where there is a space near, so that no number looks shorter than it is.
  const std::size_t before = text.rfind(' ', head);
  const std::size_t after = text.find(' ', tail - 1);
  const bool head_whole = before != std::string_view::npos && before > side / 2;
  const bool tail_whole = after < text.size() - side / 2;
  if (head_whole) head = before;
  if (tail_whole) tail = after + 1;
  while (head > 0 && inside_character(head)) --head;
  while (tail < text.size() && inside_character(tail)) ++tail;
  return std::string(text.substr(0, head)) + (head_whole ? " ..." : "...") +
         (tail_whole ? " " : "") + std::string(text.substr(tail));
}

}  // namespace igusa::report
