// What Mix recorded of its last successful compile of an application's Elixir sources.
#pragma once

#include <map>
#include <optional>
#include <unordered_set>

#include "beamreader/application.hpp"

namespace beamty::beam {

struct MixManifest {
  struct File {
    std::uint64_t size = 0;
    std::string digest;
  };

  /// By their paths from the application's home. Templates and other external resources are among them.
  std::map<std::string, File> files;
  std::vector<std::string> source_folders;
  std::unordered_set<Atom> modules;
  std::int64_t modified = 0;  // of the manifest itself, in seconds

  /// Whether the file at `path` differs from the one that was compiled as `name`. Nothing if that cannot be
  /// told.
  std::optional<bool> has_changed(const std::string& name, const std::string& path) const;
};

/// Nothing if there is none, or it is of an unknown format.
std::optional<MixManifest> read_mix_manifest(const Application& application);

}  // namespace beamty::beam
