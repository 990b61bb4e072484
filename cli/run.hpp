#pragma once

#include <string_view>
#include <vector>

namespace igusa::cli {

/// Runs the program on its arguments and returns the exit status. It takes over the process's
/// standard streams, signals and allocators.
int run(const std::vector<std::string_view>& arguments);

}  // namespace igusa::cli
