// From a path to the applications under it: build folders, releases, installs and archives.
#pragma once

#include <string>
#include <vector>

#include "beamreader/application.hpp"

namespace beamty::beam {

/// A folder that should hold all the applications of a project, such as `_build/dev/lib`.
struct WholeBuild {
  std::string folder;
  std::string project_root;
};

struct Inventory {
  std::vector<Application> applications;  // where a module name repeats, the first is preferred
  std::vector<Skipped> skipped;
  std::vector<std::string> notes;
  std::vector<WholeBuild> builds;

  void append(Inventory other);
};

enum class Reporting : std::uint8_t { nothing, own, own_and_dependencies };

/// Never throws: what cannot be read is listed in `skipped`. A path with none of the code that `reporting`
/// asks for is reported on whole, unless it is the whole build of a project. A path in the build of `project`
/// belongs to that project, wherever it lies.
Inventory find_applications(const std::string& path, Reporting reporting, const Project& project);

/// The rest of the build that `path` is a part of, if it is one. Nothing in it is reported on.
Inventory find_neighbours(const std::string& path, const Project& project);

}  // namespace beamty::beam
