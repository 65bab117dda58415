#include "checker/lints/slips.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

constexpr std::size_t kShortestDistinctive = 6;

bool is_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

/// Of the letters that are left when the common start and end are taken away.
bool is_one_slip(std::string_view left, std::string_view right) {
  if (!std::all_of(left.begin(), left.end(), is_letter) ||
      !std::all_of(right.begin(), right.end(), is_letter))
    return false;
  if (left.size() == 2 && right.size() == 2) return left[0] == right[1] && left[1] == right[0];
  return left.size() <= 1 && right.size() <= 1 && left != right;
}

/// Without an ending that English adds: `close` for `closes`, `closed` and `closer`.
std::string_view stem_of(std::string_view word) {
  const bool is_plural = word.ends_with('s') && !word.ends_with("ss");
  return is_plural || word.ends_with("ed") || word.ends_with("er") ? word.substr(0, word.size() - 1) : word;
}

}  // namespace

std::string_view misspelt_word(std::string_view name, std::string_view meant) {
  const std::size_t shorter = std::min(name.size(), meant.size());
  std::size_t before = 0;
  while (before < shorter && name[before] == meant[before]) ++before;
  std::size_t after = 0;
  while (before + after < shorter && name[name.size() - 1 - after] == meant[meant.size() - 1 - after])
    ++after;
  const auto middle_of = [&](std::string_view text) {
    return text.substr(before, text.size() - before - after);
  };
  if (!is_one_slip(middle_of(name), middle_of(meant))) return {};
  while (before > 0 && is_letter(name[before - 1])) --before;
  while (after > 0 && is_letter(name[name.size() - after])) --after;
  const std::string_view word = middle_of(name);
  const std::string_view other = middle_of(meant);
  const bool is_slip =
      std::max(word.size(), other.size()) >= kShortestWord && stem_of(word) != stem_of(other);
  return is_slip ? word : std::string_view();
}

bool may_differ_on_purpose(std::string_view name, std::string_view meant) {
  const std::string_view word = misspelt_word(name, meant);
  const std::string_view other = misspelt_word(meant, name);
  return std::max(name.size(), meant.size()) < kShortestDistinctive ||
         word.substr(0, 1) != other.substr(0, 1);
}

}  // namespace beamty::checker
