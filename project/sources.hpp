// From the file name that a compiler recorded to the source file on this machine.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "project/workspace.hpp"

namespace beamty::project {

struct Source {
  std::string path;                // to open from the working folder; as recorded if it was not found
  std::string project_path;        // from the project's root, where that is known
  std::string repository_path;     // from the root of its Git repository, where that is known
  bool is_stale = false;           // it has changed since it was compiled
  std::vector<std::string> lines;  // empty unless it was found and is not stale
};

/// The module's own source, if it is still where it was compiled and has been saved since. Opens no file.
std::optional<std::string> find_edited_source(const Unit& unit);

class SourceFinder {
 public:
  /// `unit` is null for a signature file. The result lives as long as the finder.
  const Source& find(const Unit* unit, const std::string& recorded);
  /// Finds each module's own source file on several threads, for `find` to give later.
  void find_ahead(std::span<const Unit* const> units, std::size_t jobs);

 private:
  std::map<std::pair<const Unit*, std::string>, Source> sources_;
};

}  // namespace beamty::project
