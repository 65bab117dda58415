#include "output/excerpt.hpp"

#include <algorithm>
#include <cctype>
#include <limits>

#include "common/unicode.hpp"
#include "project/text.hpp"

namespace beamty::output {
namespace {

constexpr std::size_t kTabWidth = 4;
/// In characters, on each side of the caret.
constexpr std::size_t kExcerptReach = 100;

std::vector<std::string_view> characters_of(std::string_view line) {
  std::vector<std::string_view> characters;
  while (!line.empty()) {
    const std::string_view before = line;
    take_code_point(line);
    characters.push_back(before.substr(0, before.size() - line.size()));
  }
  return characters;
}

bool is_blank(std::string_view character) { return character == " " || character == "\t"; }

bool is_in_word(std::string_view character) {
  return character.size() > 1 || character == "_" ||
         std::isalnum(static_cast<unsigned char>(character.front())) != 0;
}

}  // namespace

Excerpt make_excerpt(std::string_view source_line, std::uint32_t column, std::uint32_t end_column) {
  std::vector<std::string_view> characters = characters_of(source_line);
  while (!characters.empty() && is_blank(characters.back())) characters.pop_back();
  const bool has_column = column >= 1 && column <= characters.size();
  const auto first = has_column ? characters.begin() + (column - 1)
                                : std::find_if_not(characters.begin(), characters.end(), is_blank);
  auto last = characters.end();
  if (end_column != 0) {
    last = characters.begin() + std::min<std::ptrdiff_t>(end_column - 1, std::ssize(characters));
  } else if (has_column) {
    last = is_in_word(*first) ? std::find_if_not(first, last, is_in_word) : first + 1;
  }
  const auto reach = static_cast<std::ptrdiff_t>(kExcerptReach);
  const auto from = first - std::min(reach, first - characters.begin());
  const auto to = first + std::min(reach, characters.end() - first);
  Excerpt excerpt;
  if (from != characters.begin()) excerpt = {"...", "   "};
  std::size_t position = 0;
  for (auto character = from; character != to; ++character) {
    const std::string shown =
        *character == "\t" ? std::string(kTabWidth - position % kTabWidth, ' ') : project::inert(*character);
    const std::size_t width = project::display_width(shown);
    position += width;
    excerpt.line += shown;
    if (character < last) excerpt.caret.append(width, character < first ? ' ' : '^');
  }
  if (to != characters.end()) excerpt.line += "...";
  return excerpt;
}

std::vector<Excerpt> excerpts_of(const project::Diagnostic& diagnostic) {
  constexpr std::uint32_t kLineEnd = std::numeric_limits<std::uint32_t>::max();
  std::vector<Excerpt> excerpts;
  if (const std::optional<project::Range>& range = diagnostic.range) {
    for (const auto& [number, text] : range->quoted) {
      excerpts.push_back(make_excerpt(text, number == range->line ? range->column : 0,
                                      number == range->end_line ? range->end_column : kLineEnd));
      excerpts.back().number = number;
    }
  } else if (!diagnostic.place.text.empty()) {
    excerpts.push_back(make_excerpt(diagnostic.place.text, diagnostic.finding.column));
    excerpts.back().number = diagnostic.place.line;
  }
  return excerpts;
}

}  // namespace beamty::output
