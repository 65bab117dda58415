// A line of source, made fit to print.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace beamty::output {

struct Excerpt {
  std::string line;   // inert, with tabs expanded, and cut down to a window if it is long
  std::string caret;  // to print under it
};

/// `column` counts characters from 1; 0 marks the whole line.
Excerpt make_excerpt(std::string_view source_line, std::uint32_t column);

}  // namespace beamty::output
