// The cache folder: one file for each project, replaced whole. Nothing here fails: a cache that cannot be
// read is empty, and one that cannot be written is not kept.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "beamreader/bytes.hpp"

namespace beamty::project::cache {

/// `beamty` under `XDG_CACHE_HOME` or `~/.cache`; empty if neither is known.
std::string default_folder();

class Store {
 public:
  Store(std::string folder, std::uint64_t project);

  /// Empty unless the file is whole. Valid as long as the store.
  std::string_view load();
  /// Also evicts the files that were used least recently.
  void save(std::string_view contents) const;

 private:
  std::string folder_;
  std::string path_;
  beam::Bytes loaded_;
};

}  // namespace beamty::project::cache
