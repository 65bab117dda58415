// `.ez` files, escripts and release tarballs, read in memory.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "beamreader/bytes.hpp"

namespace beamty::beam {

/// A file on disk or inside an archive.
struct StoredFile {
  std::string path;  // of a member: the archive's path, then its own
  std::shared_ptr<const Bytes> archive;
  ByteView data;  // within `archive`
  bool deflated = false;
  std::uint64_t size = 0;  // of a member, once inflated

  /// Throws `FormatError`.
  Bytes read() const;
};

/// The files in an archive. A BEAM file under another name, or behind an escript's header, is its one member.
/// Throws `FormatError` for anything else, saying what the file is where that can be told.
std::vector<StoredFile> read_archive(const std::string& path, Bytes bytes);

}  // namespace beamty::beam
