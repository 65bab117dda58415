// Settles the findings that depend on what all the other modules hold. No cache keeps the outcome, since any
// change to any file could alter it.
#pragma once

#include "project/workspace.hpp"

namespace beamty::project {

/// Has the checker settle its misspellings, and drops the patterns that only a spec rules out which its own
/// function is found to break.
void corroborate(const Workspace& workspace, std::size_t jobs, std::vector<checker::ModuleReport>& reports);

}  // namespace beamty::project
