#pragma once

#include "cli/scheduling/pipeline.hpp"
#include "cli/scheduling/questions.hpp"

namespace igusa::cli {

/// Puts a question to the library. Each result or failure goes to the sink, in order.
void answer(const Request& request, const Question& question, Sink& sink);

}  // namespace igusa::cli
