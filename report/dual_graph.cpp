// The graph is a tree. It is laid out from E1 on a grid: the longest way on continues a row, and
// each other way hangs below in rows of its own.
#include "report/dual_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <vector>

#include "report/record.hpp"
#include "report/svg.hpp"

namespace igusa::report {
namespace {

using multivariate::Resolution;

/// A run of more divisors than this, with no fork and no branch, is drawn as its two ends.
constexpr std::size_t longest_run = 6;
/// More branches of one multiplicity than this share an arrow.
constexpr std::size_t most_arrows = 3;

struct GraphCell {
  std::string name;
  /// Null for the origin, where nothing was blown up, and for the middle of a run.
  const Resolution::Divisor* divisor = nullptr;
  /// What is written by each arrow.
  std::vector<std::string> arrows = {};
  std::optional<std::size_t> parent = {};
  std::size_t row = 0;
  std::size_t column = 0;
};

/// For each divisor, or for the origin if there is none.
std::vector<std::vector<std::string>> arrow_labels(const Resolution& graph) {
  std::map<std::pair<std::size_t, std::uint64_t>, std::size_t> counts;
  for (const auto& branch : graph.branches)
    ++counts[{branch.divisor.value_or(0), branch.multiplicity}];
  std::vector<std::vector<std::string>> labels(std::max<std::size_t>(graph.divisors.size(), 1));
  for (const auto& [key, count] : counts) {
    const std::string label = key.second > 1 ? fmt::format("({})", key.second) : "";
    std::vector<std::string>& own = labels.at(key.first);
    if (count > most_arrows) {
      own.push_back(fmt::format("{}x{}", label, count));
    } else {
      own.insert(own.end(), count, label);
    }
  }
  return labels;
}

/// The neighbours that lead away from E1, those with the longest way on first.
std::vector<std::vector<std::size_t>> ways_on(const Resolution& graph) {
  std::vector<std::vector<std::size_t>> next(graph.divisors.size());
  if (next.empty()) return next;
  for (const auto& [a, b] : graph.edges) {
    next.at(a).push_back(b);
    next.at(b).push_back(a);
  }
  std::vector<std::size_t> order{0};
  std::vector<bool> seen(next.size());
  seen[0] = true;
  for (std::size_t i = 0; i < order.size(); ++i) {
    std::erase_if(next[order[i]], [&](std::size_t other) -> bool { return seen[other]; });
    for (const std::size_t child : next[order[i]]) {
      seen[child] = true;
      order.push_back(child);
    }
  }
  std::vector<std::size_t> height(next.size());
  for (std::size_t i = order.size(); i-- > 0;) {
    std::vector<std::size_t>& own = next[order[i]];
    std::ranges::stable_sort(own, std::greater{}, [&](std::size_t child) { return height[child]; });
    if (!own.empty()) height[order[i]] = height[own[0]] + 1;
  }
  return next;
}

/// Row by row, each from the left.
std::vector<GraphCell> laid_out(const Resolution& graph) {
  const auto arrows = arrow_labels(graph);
  if (graph.divisors.empty()) return {{"origin", nullptr, arrows[0]}};
  const auto next = ways_on(graph);
  std::vector<GraphCell> cells;
  std::vector<std::pair<std::size_t, std::optional<std::size_t>>> starts{{0, std::nullopt}};
  for (std::size_t row = 0; !starts.empty(); ++row) {
    std::size_t at = starts.back().first;
    std::optional<std::size_t> parent = starts.back().second;
    starts.pop_back();
    const auto place = [&](GraphCell cell) {
      cell.parent = parent;
      cell.row = row;
      cell.column = parent ? cells[*parent].column + 1 : 0;
      parent = cells.size();
      cells.push_back(std::move(cell));
    };
    while (true) {
      place({fmt::format("E{}", at + 1), &graph.divisors[at], arrows[at]});
      if (next[at].empty()) break;
      for (std::size_t k = next[at].size(); k-- > 1;) starts.emplace_back(next[at][k], parent);
      std::size_t last = at;
      std::size_t run = 0;
      for (std::size_t i = at; next[i].size() == 1 && arrows[i].empty(); i = next[i][0], ++run)
        last = i;
      if (run > longest_run) place({fmt::format("{} more", run - 2)});
      at = run > longest_run ? last : next[at][0];
    }
  }
  return cells;
}

std::string arrows_text(const GraphCell& cell) {
  std::string text;
  for (const std::string& label : cell.arrows) text += (text.empty() ? "^" : " ^") + label;
  return text;
}

/// The drawing is made in ASCII, so that a byte is a column.
std::string_view drawn(const char& c) {
  constexpr std::string_view marks = "^-|+\\";
  constexpr std::array<std::string_view, marks.size()> shapes{"↑", "─", "│", "├", "└"};
  const std::size_t found = marks.find(c);
  return found == std::string_view::npos ? std::string_view(&c, 1) : shapes[found];
}

std::string numerical_data(const Resolution::Divisor& divisor) {
  return fmt::format("({}, {})", divisor.n, divisor.nu);
}

// The picture's measures, in pixels.
constexpr std::size_t graph_margin = 16;
constexpr std::size_t title_height = 28;
constexpr std::size_t box_height = 40;
constexpr std::size_t arrow_height = 44;
constexpr std::size_t arrow_spacing = 24;
constexpr std::size_t edge_length = 24;
constexpr std::size_t letter_width = 7;

void append_svg_text(std::string& out, std::size_t x, std::size_t y, std::string_view text,
                     std::string_view attributes = {}) {
  out += fmt::format("<text x=\"{}\" y=\"{}\"{}>{}</text>\n", x, y, attributes, text);
}

/// (x, y) is the centre of its box.
void append_svg_cell(std::string& out, const GraphCell& cell, std::size_t x, std::size_t y,
                     std::size_t width) {
  const std::size_t top = y - box_height / 2;
  for (std::size_t k = 0; k < cell.arrows.size(); ++k) {
    const std::size_t foot = x + arrow_spacing * k - arrow_spacing * (cell.arrows.size() - 1) / 2;
    out += fmt::format(R"(<path d="M{} {}v-20m0 -4l-3 8h6z" stroke="#b3261e" fill="#b3261e"/>)",
                       foot, top);
    out += '\n';
    if (!cell.arrows[k].empty()) {
      append_svg_text(out, foot, top - 29, cell.arrows[k], R"( fill="#b3261e" font-size="10")");
    }
  }
  const bool is_gap = cell.divisor == nullptr && cell.parent.has_value();
  out += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" rx="9" stroke="#555555" {}/>)",
                     x - width / 2, top, width, box_height,
                     is_gap ? R"(fill="white" stroke-dasharray="3 3")" : R"(fill="#e8eef7")");
  out += '\n';
  if (cell.divisor == nullptr) return append_svg_text(out, x, y + 4, cell.name);
  append_svg_text(out, x, y - 4, fmt::format("{} [{}]", cell.name, cell.divisor->self_intersection),
                  R"( fill="#555555" font-size="10")");
  append_svg_text(out, x, y + 12, numerical_data(*cell.divisor));
}

}  // namespace

void append_dual_graph_text(std::string& out, const Resolution& resolution) {
  const std::vector<GraphCell> cells = laid_out(resolution);
  std::vector<std::size_t> left(std::ranges::max(cells, {}, &GraphCell::column).column + 2);
  for (const GraphCell& cell : cells) {
    const std::size_t width = std::max(cell.name.size() + 4, arrows_text(cell).size() + 2);
    left[cell.column + 1] = std::max(left[cell.column + 1], width);
  }
  std::partial_sum(left.begin(), left.end(), left.begin());

  // Each row has a gap, a line of arrows and a line of names.
  std::vector<std::string> lines(3 * cells.back().row + 3);
  const auto write = [&](std::size_t line, std::size_t from, const std::string& text) {
    lines[line].resize(std::max(lines[line].size(), from + text.size()), ' ');
    lines[line].replace(from, text.size(), text);
  };
  for (const GraphCell& cell : cells) {
    const std::size_t line = 3 * cell.row + 2;
    const std::size_t start = left[cell.column];
    if (!cell.arrows.empty()) write(line - 1, start, arrows_text(cell));
    write(line, start, cell.name);
    if (!cell.parent) continue;
    const GraphCell& parent = cells[*cell.parent];
    const std::size_t trunk = left[parent.column];
    const std::size_t from = trunk + (parent.row == cell.row ? parent.name.size() + 1 : 1);
    write(line, from, std::string(start - 1 - from, '-'));
    if (parent.row == cell.row) continue;
    write(line, trunk, "\\");
    std::size_t above = line - 1;
    for (; lines[above].size() <= trunk || lines[above][trunk] == ' '; --above)
      write(above, trunk, "|");
    if (lines[above][trunk] == '\\') lines[above][trunk] = '+';
  }
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const bool has_no_arrows = i % 3 == 1 && lines[i].find('^') == std::string::npos;
    if (lines[i].empty() || has_no_arrows) continue;
    for (const char& c : lines[i]) out += drawn(c);
    out += '\n';
  }
  out += "An arrow is a branch of the curve; (e) is its multiplicity, if above 1.\n";
}

void append_dual_graph_dot(std::string& out, const Resolution& resolution, std::string_view title) {
  out += "graph resolution {\n  label=";
  append_quoted(out, title, Format::dot);
  out += R"(;
  graph [labelloc=t, fontname=Helvetica, rankdir=LR, ranksep=0.3, pad=0.15];
  node [shape=box, style="rounded,filled", fillcolor="#e8eef7", color="#555555", fontname=Helvetica, fontsize=11];
  edge [color="#555555"];
)";
  if (resolution.divisors.empty()) out += "  origin;\n";
  for (std::size_t i = 0; i < resolution.divisors.size(); ++i) {
    const Resolution::Divisor& divisor = resolution.divisors[i];
    out += fmt::format("  E{0} [label=\"E{0} [{1}]\\n{2}\"];\n", i + 1, divisor.self_intersection,
                       numerical_data(divisor));
  }
  // Edges that all lead away from E1 are drawn without crossings.
  const auto next = ways_on(resolution);
  for (std::size_t i = 0; i < next.size(); ++i) {
    for (const std::size_t j : next[i]) out += fmt::format("  E{} -- E{};\n", i + 1, j + 1);
  }
  for (std::size_t i = 0; i < resolution.branches.size(); ++i) {
    const auto& [divisor, multiplicity] = resolution.branches[i];
    out += fmt::format(
        "  B{0} [shape=none, style=\"\", width=0, margin=0.02, label=\"({1})\"];\n"
        "  {2} -- B{0} [dir=forward, color=\"#b3261e\"];\n",
        i + 1, multiplicity, divisor ? fmt::format("E{}", *divisor + 1) : "origin");
  }
  out += "}\n";
}

void append_dual_graph_svg(std::string& out, const Resolution& resolution, std::string_view title) {
  const std::vector<GraphCell> cells = laid_out(resolution);
  std::size_t box = 0;
  for (const GraphCell& cell : cells) {
    const std::size_t letters = std::max(
        cell.name.size() + 4, cell.divisor != nullptr ? numerical_data(*cell.divisor).size() : 0);
    box = std::max({box, letter_width * letters + 12, arrow_spacing * cell.arrows.size()});
  }
  const auto x_of = [&](const GraphCell& cell) {
    return graph_margin + cell.column * (box + edge_length) + box / 2;
  };
  const auto y_of = [&](const GraphCell& cell) {
    return title_height + (cell.row + 1) * (arrow_height + box_height) - box_height / 2;
  };
  constexpr std::string_view legend = "E [self-intersection] over (N, ν); arrows are branches";
  const std::size_t width =
      std::max(x_of(std::ranges::max(cells, {}, &GraphCell::column)) + box / 2 + graph_margin,
               std::max(letter_width * title.size(), 5 * legend.size()) + 2 * graph_margin);
  const std::size_t height = y_of(cells.back()) + box_height + graph_margin;
  out += fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle">)"
      "\n<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      width, height);
  append_svg_text(out, graph_margin, title_height - 6, xml_escaped(title),
                  R"( text-anchor="start" font-size="13")");
  for (const GraphCell& cell : cells) {
    if (!cell.parent) continue;
    out +=
        fmt::format("<path d=\"M{} {}V{}H{}\" fill=\"none\" stroke=\"#555555\"/>\n",
                    x_of(cells[*cell.parent]), y_of(cells[*cell.parent]), y_of(cell), x_of(cell));
  }
  for (const GraphCell& cell : cells) append_svg_cell(out, cell, x_of(cell), y_of(cell), box);
  append_svg_text(out, graph_margin, height - 12, legend,
                  R"( text-anchor="start" fill="#555555" font-size="10")");
  out += "</svg>\n";
}

}  // namespace igusa::report
