// `--watch`.
#pragma once

#include "cli/options.hpp"

namespace beamty::cli {

/// Returns in a new child process now, and again after each change to the inputs; the child does one check
/// and ends. Types are never freed, so rounds in one process would only grow.
void fork_for_each_change(const Options& options);

}  // namespace beamty::cli
