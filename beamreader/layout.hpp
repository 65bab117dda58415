// From a path to the applications under it: build folders, releases, installs and archives.
#pragma once

#include <string>
#include <vector>

#include "beamreader/application.hpp"

namespace beamty::beam {

struct Skipped {
  std::string path;
  std::string reason;
  bool damaged = false;

  friend bool operator==(const Skipped&, const Skipped&) = default;
};

struct Inventory {
  std::vector<Application> applications;  // where a module name repeats, the first is preferred
  std::vector<Skipped> skipped;
  std::vector<std::string> notes;

  void append(Inventory other);
};

enum class Reporting : std::uint8_t { nothing, own, own_and_dependencies };

/// Never throws: what cannot be read is listed in `skipped`. A path with none of the code that `reporting`
/// asks for is reported on whole.
Inventory find_applications(const std::string& path, Reporting reporting);

/// The rest of the build that `path` is a part of, if it is one. Nothing in it is reported on.
Inventory find_neighbours(const std::string& path);

}  // namespace beamty::beam
