#include "project/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "common/unicode.hpp"
#include "project/globs.hpp"

namespace beamty::project {
namespace {

constexpr std::string_view kElixirPrefix = "Elixir.";

struct Range {
  char32_t first;
  char32_t last;
};

constexpr auto kActive = std::to_array<Range>(
    {{0x00, 0x1F}, {0x7F, 0x9F}, {0x61C, 0x61C}, {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}});
// The main blocks of combining and of East Asian wide characters. `wcwidth` would depend on the locale.
constexpr auto kZeroWidth = std::to_array<Range>({{0x300, 0x36F},
                                                  {0x483, 0x489},
                                                  {0x591, 0x5BD},
                                                  {0x64B, 0x65F},
                                                  {0xE31, 0xE31},
                                                  {0xE34, 0xE3A},
                                                  {0xE47, 0xE4E},
                                                  {0x1160, 0x11FF},
                                                  {0x1AB0, 0x1AFF},
                                                  {0x1DC0, 0x1DFF},
                                                  {0x200B, 0x200D},
                                                  {0x20D0, 0x20FF},
                                                  {0x3099, 0x309A},
                                                  {0xFE00, 0xFE0F},
                                                  {0xFE20, 0xFE2F},
                                                  {0xFEFF, 0xFEFF}});
constexpr auto kWide = std::to_array<Range>(
    {{0x1100, 0x115F},   {0x231A, 0x231B},   {0x26A1, 0x26A1},   {0x2705, 0x2705},   {0x2728, 0x2728},
     {0x274C, 0x274C},   {0x2753, 0x2757},   {0x2B50, 0x2B50},   {0x2E80, 0x303E},   {0x3041, 0xA4CF},
     {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},   {0xFFE0, 0xFFE6},
     {0x1F300, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F7E0, 0x1F7EB}, {0x1F900, 0x1F9FF}, {0x1FA70, 0x1FAFF},
     {0x20000, 0x3FFFD}});

bool is_in(std::span<const Range> ranges, char32_t code) {
  return std::any_of(ranges.begin(), ranges.end(),
                     [&](Range range) { return range.first <= code && code <= range.last; });
}

/// Levenshtein's, one row at a time.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == right[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string inert(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto byte = static_cast<std::uint8_t>(text.front());
    const std::optional<char32_t> code = take_code_point(text);
    if (code && !is_in(kActive, *code)) {
      append_utf8(result, *code);
    } else if (!code || *code < 0x80) {
      result += byte == '\n' ? "\\n" : fmt::format("\\x{:02X}", byte);
    } else {
      result += fmt::format("\\u{:04X}", static_cast<std::uint32_t>(*code));
    }
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const char32_t code = take_code_point(text).value_or(kReplacementCharacter);
    if (!is_in(kZeroWidth, code)) width += is_in(kWide, code) ? 2 : 1;
  }
  return width;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates) {
  std::string_view closest;
  std::size_t shortest = std::max<std::size_t>(2, word.size() / 3) + 1;
  for (const std::string_view candidate : candidates) {
    if (const std::size_t distance = edit_distance(word, candidate); distance < shortest) {
      shortest = distance;
      closest = candidate;
    }
  }
  return closest.empty() ? "" : fmt::format("; did you mean `{}`?", closest);
}

std::string suggestion(std::string_view word, std::span<const std::string_view> candidates) {
  if (std::string advice = did_you_mean(word, candidates); !advice.empty()) return advice;
  std::string all;
  for (const std::string_view candidate : candidates)
    all += fmt::format("{}{}", all.empty() ? "" : ", ", candidate);
  return "; expected one of " + all;
}

bool is_elixir_module(Atom module) { return name_of(module).starts_with(kElixirPrefix); }

std::string_view module_label(Atom module) {
  return name_of(module).substr(is_elixir_module(module) ? kElixirPrefix.size() : 0);
}

std::string function_label(Atom module, Atom function, std::uint32_t arity) {
  if (function == Atom{}) return std::string(module_label(module));
  return fmt::format("{}{}{}/{}", module_label(module), is_elixir_module(module) ? '.' : ':',
                     name_of(function), arity);
}

bool names_module(std::string_view pattern, Atom module) {
  if (pattern.starts_with(':')) return fits_name(pattern.substr(1), name_of(module));
  return fits_name(pattern, name_of(module)) || fits_name(pattern, module_label(module));
}

bool names_function(std::string_view pattern, Atom function, std::uint32_t arity) {
  return pattern == name_of(function) || pattern == fmt::format("{}/{}", name_of(function), arity);
}

}  // namespace beamty::project
