// `.ez` files, escripts and release tarballs, read in memory. Debian's libarchive would bring in ten more
// shared libraries, ICU among them, to be shipped and loaded on every start.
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

/// Without reading it; 0 if there is no such file.
std::uint64_t size_of(const StoredFile& file);

/// The files in an archive. A BEAM file under another name, or behind an escript's header, is its one member.
/// Throws `FormatError` for anything else, saying what the file is where that can be told.
std::vector<StoredFile> read_archive(const std::string& path, Bytes bytes);

}  // namespace beamty::beam
