// From the working folder and the paths that the user gave, to the builds to read and the modules to report
// on.
#pragma once

#include <unordered_set>

#include "beamreader/layout.hpp"
#include "project/settings.hpp"

namespace beamty::project {

/// Moves source files and folders from `paths` to `sources`, and sets `project_root`. If no path is left, it
/// takes `build`, or else `configured`, or else the project's build, or else `fallback`.
void resolve_paths(Settings& settings, const std::vector<std::string>& configured,
                   const std::string& fallback);

/// Whether the file or folder is within `Settings::sources` or holds one of them, if there are any.
bool is_in_focus(const Settings& settings, std::string_view path);

/// The paths of the modules that were compiled from `Settings::sources`. Only the applications that they are
/// in stay reported on, and a source that gives no module is added to `skipped`.
std::unordered_set<std::string> narrow_to_sources(beam::Inventory& inventory, const Settings& settings);

}  // namespace beamty::project
