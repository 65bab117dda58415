// Files that the user asked for.
#pragma once

#include <string>
#include <string_view>

namespace beamty::project {

/// Replaces the file in one step, or leaves it as it was and throws `UsageError`.
void write_atomically(const std::string& path, std::string_view text);

}  // namespace beamty::project
