// The digests by which Mix tells whether a source has changed. They serve that comparison alone, and no
// security rests on them.
#pragma once

#include <string>

#include "beamreader/bytes.hpp"

namespace beamty::beam {

/// RFC 1321; 16 bytes.
std::string md5(ByteView bytes);
/// RFC 7693, without a key; 64 bytes.
std::string blake2b(ByteView bytes);

}  // namespace beamty::beam
