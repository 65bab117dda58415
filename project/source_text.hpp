// A source file as one text, with the way between offsets and lines and columns.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace beamty::project {

/// Lines and columns count from 1, columns in Unicode code points.
class SourceText {
 public:
  explicit SourceText(std::span<const std::string> lines);

  std::string_view text() const { return text_; }
  std::size_t line_count() const { return line_starts_.size(); }
  bool has_line(std::size_t line) const { return line >= 1 && line <= line_count(); }
  /// Both are for a line that it has. The end is where the line break is.
  std::size_t line_start(std::size_t line) const { return line_starts_[line - 1]; }
  std::size_t line_end(std::size_t line) const {
    return (line < line_count() ? line_starts_[line] : text_.size()) - 1;
  }
  /// The line's end, if it is shorter.
  std::size_t offset_of(std::size_t line, std::size_t column) const;
  std::pair<std::uint32_t, std::uint32_t> line_and_column(std::size_t offset) const;

 private:
  std::string text_;
  std::vector<std::size_t> line_starts_;
};

}  // namespace beamty::project
