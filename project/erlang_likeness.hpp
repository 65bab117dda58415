// No build tool records a digest of an Erlang source. The debug info holds each name and number with its line
// and column, though, so a source that is newer than its module can be held against that.
#pragma once

#include "beamreader/application.hpp"

namespace beamty::project {

enum class Likeness : std::uint8_t {
  unknown,   // it differs, or there are no columns to go by
  in_place,  // the code is where it was, but a macro or an escape may hide a change
  same,      // apart from comments
};

/// Of `text` and the file that the module knows as `recorded`. It reads the module's file again.
Likeness compare_with_compiled(const beam::ModuleFile& module, const std::string& recorded,
                               std::string_view text);

}  // namespace beamty::project
