// When two names are one slip of the fingers apart.
#pragma once

#include <cstddef>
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

/// For names that are one slip apart: whether different names often are, because they are short (`send`,
/// `spend`) or the letter is its first (`laddress`, `raddress`).
bool may_differ_on_purpose(std::string_view name, std::string_view meant);

}  // namespace beamty::checker
