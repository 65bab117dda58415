// Settles the findings that rest on no other module having some atom.
#pragma once

#include "cli/workspace.hpp"

namespace beamty::cli {

/// Searches every file in sight, if there is such a finding. No cache holds the answer, since any change to
/// any file could alter it.
void drop_known_atoms(const Workspace& workspace, std::size_t jobs,
                      std::vector<checker::ModuleReport>& reports);

}  // namespace beamty::cli
