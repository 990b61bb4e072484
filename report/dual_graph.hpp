// The dual graph of a resolution: a node for each exceptional divisor, an edge where two meet, and
// an arrow for each branch of the curve. Divisor i is called E<i + 1>. A title is plain text.
#pragma once

#include <string>
#include <string_view>

#include "igusa/multivariate/singularities.hpp"

namespace igusa::report {

/// Just the drawing, ending in a newline. Like the SVG, it leaves out the middle of a long chain.
void append_dual_graph_text(std::string& out, const multivariate::Resolution& resolution);
/// Whole documents.
void append_dual_graph_dot(std::string& out, const multivariate::Resolution& resolution,
                           std::string_view title);
void append_dual_graph_svg(std::string& out, const multivariate::Resolution& resolution,
                           std::string_view title);

}  // namespace igusa::report
