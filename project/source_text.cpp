#include "project/source_text.hpp"

#include <algorithm>

namespace beamty::project {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

}  // namespace

SourceText::SourceText(std::span<const std::string> lines) {
  line_starts_.reserve(lines.size());
  std::size_t size = 0;
  for (const std::string& line : lines) line_starts_.push_back(std::exchange(size, size + line.size() + 1));
  text_.assign(size, '\n');
  for (std::size_t index = 0; index < lines.size(); ++index)
    lines[index].copy(&text_[line_starts_[index]], lines[index].size());
}

std::size_t SourceText::offset_of(std::size_t line, std::size_t column) const {
  std::size_t offset = line_start(line);
  for (const std::size_t end = line_end(line); column > 1 && offset < end;) {
    if (starts_character(text_[++offset])) --column;
  }
  return offset;
}

std::pair<std::uint32_t, std::uint32_t> SourceText::line_and_column(std::size_t offset) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  const std::string_view before = text().substr(*(next_line - 1), offset - *(next_line - 1));
  return {static_cast<std::uint32_t>(next_line - line_starts_.begin()),
          static_cast<std::uint32_t>(std::count_if(before.begin(), before.end(), starts_character) + 1)};
}

}  // namespace beamty::project
