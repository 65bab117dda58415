// The files that output/CMakeLists.txt builds into the program.
#pragma once

#include <string_view>

namespace beamty::output {

struct EmbeddedFile {
  std::string_view path;  // from output/
  std::string_view text;
  std::string_view sha256;  // in hexadecimal
};

/// Throws `std::logic_error` if there is no such file.
const EmbeddedFile& embedded_file(std::string_view path);

}  // namespace beamty::output
