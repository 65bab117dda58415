// The stretch of source that a finding is about.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace beamty::project {

/// Lines and columns count from 1, columns in Unicode code points. The end is exclusive.
struct Range {
  struct Line {
    std::uint32_t number = 0;
    std::string text;
  };

  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::uint32_t end_line = 0;
  std::uint32_t end_column = 0;
  std::vector<Line> quoted;  // its lines; of a long one, only the first and the last
};

}  // namespace beamty::project
