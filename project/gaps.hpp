// What a build should hold and does not. A failed compile removes modules, and what is left may well pass.
#pragma once

#include <unordered_set>

#include "beamreader/layout.hpp"
#include "project/settings.hpp"

namespace beamty::project {

/// Adds to `given.skipped` the modules and applications that are not compiled: as damage if they are own
/// code. Returns the names of all modules that `given` and `libraries` lack.
std::unordered_set<Atom> list_gaps(beam::Inventory& given, const beam::Inventory& libraries,
                                   const Settings& settings);

/// The sources of an own application that its last compile did not see. Absolute.
std::vector<std::string> uncompiled_sources(const beam::Application& application);

}  // namespace beamty::project
