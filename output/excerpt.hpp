// Lines of source, made fit to print.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "project/report.hpp"

namespace beamty::output {

struct Excerpt {
  std::string line;   // inert, with tabs expanded, and cut down to a window if it is long
  std::string caret;  // to print under it
  std::uint32_t number = 0;
};

/// Columns count characters from 1, and the end is exclusive. With no end, the caret covers one word; with no
/// `column`, it starts with the line's text and by default ends with it.
Excerpt make_excerpt(std::string_view source_line, std::uint32_t column, std::uint32_t end_column = 0);
/// The offending code, in order, perhaps with lines left out. Empty if the source is not at hand.
std::vector<Excerpt> excerpts_of(const project::Diagnostic& diagnostic);

}  // namespace beamty::output
