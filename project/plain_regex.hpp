// The part of Elixir's regular expressions that POSIX has too.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace beamty::project {

/// Tells whether some line of a text has a match.
using LineSearch = std::function<bool(const std::string& lines)>;

/// Null if the pattern has a look-around, a back reference, a counted repetition or the like.
LineSearch compile_plain_regex(std::string_view pattern, bool ignores_case);

}  // namespace beamty::project
