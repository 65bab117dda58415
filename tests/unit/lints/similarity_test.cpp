#include "checker/support/similarity.hpp"

#include <random>
#include <string>
#include <vector>

#include "tests/unit/catch.hpp"

namespace beamty::checker {
namespace {

/// By the definition, with no shortcut.
bool is_within_edits(std::string_view left, std::string_view right, std::size_t edits) {
  if (left.empty() || right.empty()) return left.size() + right.size() <= edits;
  if (left[0] == right[0] && is_within_edits(left.substr(1), right.substr(1), edits)) return true;
  if (edits-- == 0) return false;
  const bool is_swap = left.size() > 1 && right.size() > 1 && left[0] == right[1] && left[1] == right[0];
  return is_within_edits(left.substr(1), right, edits) || is_within_edits(left, right.substr(1), edits) ||
         is_within_edits(left.substr(1), right.substr(1), edits) ||
         (is_swap && is_within_edits(left.substr(2), right.substr(2), edits));
}

TEST_CASE("a name is close exactly if few edits lead to it") {
  std::mt19937 random(11);
  const auto word = [&](std::size_t length) {
    std::string letters;
    while (letters.size() < length) letters += static_cast<char>('a' + random() % 2);
    return letters;
  };
  for (int round = 0; round < 3000; ++round) {
    const std::string name = word(7);
    const std::string other = word(5 + random() % 5);
    const std::size_t edits = 1 + random() % 2;
    INFO(name << " and " << other);
    CHECK(closest_name(intern(name), std::vector{intern(other)}, edits).has_value() ==
          (name != other && is_within_edits(name, other, edits)));
  }
}

}  // namespace
}  // namespace beamty::checker
