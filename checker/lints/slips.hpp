// When two names are one slip of the fingers apart.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace beamty::checker {

/// Shorter words are mostly abbreviations, which lie close together. This is for the longer of the two.
constexpr std::size_t kShortestWord = 4;

/// The word of `name` that would be that of `meant` but for one letter: added, dropped, replaced, or swapped
/// with its neighbour. Empty if they differ in any other way.
///
///   pixel_widh, pixel_width  ->  widh
///   sha256, sha384           ->  (no letters)
///   backlogs, backlog        ->  (grammar)
std::string_view misspelt_word(std::string_view name, std::string_view meant);

/// How much it says that two names are one slip apart.
enum class Likeness : std::uint8_t {
  prefixed,     // in the first letter of a word, as is often meant: `laddress`, `raddress`
  short_names,  // which may well be two words: `send`, `spend`
  striking,
};
Likeness likeness_of(std::string_view name, std::string_view meant);

}  // namespace beamty::checker
