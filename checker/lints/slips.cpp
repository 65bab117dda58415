#include "checker/lints/slips.hpp"

#include <algorithm>

namespace beamty::checker {
namespace {

constexpr std::size_t kShortestDistinctive = 6;

bool is_letter(char letter) { return letter >= 'a' && letter <= 'z'; }

/// Of what is left when the common start and end are taken away. A letter may also swap with an underscore.
bool is_one_slip(std::string_view left, std::string_view right) {
  if (left.size() == 2 && right.size() == 2) {
    return left[0] == right[1] && left[1] == right[0] &&
           std::all_of(left.begin(), left.end(), [](char each) { return is_letter(each) || each == '_'; });
  }
  const auto is_letter_or_none = [](std::string_view part) {
    return part.empty() || (part.size() == 1 && is_letter(part[0]));
  };
  return is_letter_or_none(left) && is_letter_or_none(right) && left != right;
}

/// `lastc` of `lastc_heck`.
std::string_view longer_word(std::string_view words) {
  const std::size_t gap = words.find('_');
  if (gap == std::string_view::npos) return words;
  return gap >= words.size() - gap - 1 ? words.substr(0, gap) : words.substr(gap + 1);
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
  const std::string_view word = longer_word(middle_of(name));
  const std::string_view other = longer_word(middle_of(meant));
  // `centers` has the stem `center`, which looks as if it had an ending too.
  const bool is_inflection =
      stem_of(word) == stem_of(other) || stem_of(word) == other || word == stem_of(other);
  const bool is_slip = std::max(word.size(), other.size()) >= kShortestWord && !is_inflection;
  return is_slip ? word : std::string_view();
}

Likeness likeness_of(std::string_view name, std::string_view meant) {
  const auto [left, right] = std::mismatch(name.begin(), name.end(), meant.begin(), meant.end());
  const bool starts_word = left == name.begin() || !is_letter(*(left - 1));
  const bool moves_gap = left != name.end() && right != meant.end() && (*left == '_' || *right == '_');
  if (starts_word && !moves_gap) return Likeness::prefixed;
  return std::max(name.size(), meant.size()) < kShortestDistinctive ? Likeness::short_names
                                                                    : Likeness::striking;
}

}  // namespace beamty::checker
