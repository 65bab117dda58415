#include "lsp/text/lines.hpp"

#include <algorithm>

#include "common/unicode.hpp"

namespace beamty::lsp {
namespace {

/// Removes the first character, and gives the columns that it takes.
std::uint32_t take_columns(std::string_view& text, Encoding encoding) {
  const std::size_t before = text.size();
  const char32_t character = take_code_point(text).value_or(kReplacementCharacter);
  if (encoding == Encoding::utf8) return static_cast<std::uint32_t>(before - text.size());
  return encoding == Encoding::utf16 && character > 0xFFFF ? 2 : 1;
}

}  // namespace

Lines lines_of(std::string_view text) {
  Lines lines;
  for (std::size_t end = 0; (end = text.find_first_of("\r\n")) != std::string_view::npos;) {
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(end + (text.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  lines.emplace_back(text);
  return lines;
}

std::string text_of(std::span<const std::string> lines) {
  std::string text;
  for (const std::string& line : lines) text.append(line).push_back('\n');
  return text;
}

std::uint32_t column_of(std::string_view line, std::uint32_t byte, Encoding encoding) {
  std::uint32_t column = 0;
  for (std::string_view before = line.substr(0, byte); !before.empty();)
    column += take_columns(before, encoding);
  return column;
}

std::uint32_t byte_of(std::string_view line, std::uint32_t column, Encoding encoding) {
  std::string_view rest = line;
  for (std::string_view next = rest; !next.empty(); rest = next) {
    const std::uint32_t taken = take_columns(next, encoding);
    if (taken > column) break;
    column -= taken;
  }
  return static_cast<std::uint32_t>(line.size() - rest.size());
}

void apply_edit(const TextEdit& edit, Lines& lines) {
  const auto& [begin, end] = edit.span;
  Lines fresh = lines_of(edit.text);
  fresh.front().insert(0, lines[begin.line], 0, begin.byte);
  fresh.back().append(lines[end.line], end.byte);
  lines.insert(lines.erase(lines.begin() + begin.line, lines.begin() + end.line + 1),
               std::make_move_iterator(fresh.begin()), std::make_move_iterator(fresh.end()));
}

std::string_view indentation_of(std::string_view line) {
  return line.substr(0, line.find_first_not_of(" \t"));
}

Span span_of_line(std::uint32_t number, std::string_view line) {
  return {{number, static_cast<std::uint32_t>(indentation_of(line).size())},
          {number, static_cast<std::uint32_t>(line.size())}};
}

bool is_elixir_source(std::string_view path) { return path.ends_with(".ex") || path.ends_with(".exs"); }
bool is_erlang_source(std::string_view path) { return path.ends_with(".erl") || path.ends_with(".hrl"); }

}  // namespace beamty::lsp
