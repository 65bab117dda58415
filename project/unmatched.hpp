// Notes on the names in `beamty.toml` that stand for nothing.
#pragma once

#include <string>
#include <vector>

#include "project/configuration.hpp"
#include "project/workspace.hpp"

namespace beamty::project {

/// Whether some of the project's own modules are left out of this run.
bool is_partial_run(const Workspace& workspace);

/// For each `[modules.X]` and `[applications.x]` that matches nothing in sight.
std::vector<std::string> notes_on_levels(const Configuration& configuration, const Workspace& workspace);

/// `; did you mean ...?` if the rule's module, application or function is nowhere in sight; else nothing.
std::string advice_on(const IgnoreRule& rule, const Workspace& workspace);

}  // namespace beamty::project
