#pragma once

#include <string>

#include "cli/arguments/flags.hpp"

namespace igusa::cli {

/// The help for one command, or for the whole program if `command` is null.
std::string help(const Command* command);

}  // namespace igusa::cli
