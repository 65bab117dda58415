// Telling whether a file has changed, if possible without reading it.
#pragma once

#include <cstdint>
#include <string>

#include "beamreader/archive.hpp"

namespace beamty::project::cache {

std::uint64_t content_hash(beam::ByteView bytes);

struct Stamp {
  std::uint64_t hash = 0;  // of the file's inode, size and times; 0 if there is no file
  /// Clocks of file systems are coarse, so a file written a moment ago can change again under the same stamp.
  bool is_recent = false;
};
Stamp stamp_of(const std::string& path);

struct Fingerprint {
  std::uint64_t stamp = 0;    // 0 if it cannot vouch for the content
  std::uint64_t content = 0;  // 0 if the file was not read

  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;
};

/// A stamp for a fingerprint, which must be taken before the content is read.
std::uint64_t trusted_stamp(const beam::StoredFile& file);
/// Reads the file only if its stamp is not that of `earlier`.
Fingerprint fingerprint_of(const beam::StoredFile& file, const Fingerprint& earlier);

}  // namespace beamty::project::cache
