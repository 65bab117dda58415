// Whether the sources are still those that were compiled. A clean result for code that has since been edited
// would mislead as much as a wrong line.
#pragma once

#include <set>

#include "project/workspace.hpp"

namespace beamty::project {

/// Whether the file at `path` differs from the one that the module was compiled from, by the name `recorded`.
/// Nothing if the build tool recorded no digest.
std::optional<bool> differs_from_digest(const Unit& unit, const std::string& recorded,
                                        const std::string& path);

/// The notes on own sources that were edited, added or deleted since the compile. `stale` has others that are
/// known to be out of date, by their paths from the working folder.
std::vector<std::string> freshness_notes(const Workspace& workspace, const Settings& settings,
                                         std::set<std::string> stale);

}  // namespace beamty::project
