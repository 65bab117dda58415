#include "checker/support/similarity.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace beamty::checker {
namespace {

/// Edit distance, counting a swap of neighbours as one edit. Of one above `most`, it tells only that.
std::size_t distance(std::string_view left, std::string_view right, std::size_t most) {
  // The names of modules share long starts.
  while (!left.empty() && !right.empty() && left.front() == right.front()) {
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  std::vector<std::size_t> cells(3 * (right.size() + 1));
  std::span before = std::span(cells).first(right.size() + 1);
  std::span previous = std::span(cells).subspan(right.size() + 1, right.size() + 1);
  std::span row = std::span(cells).last(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    std::swap(before, previous);
    std::swap(previous, row);
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      row[j] = std::min(
          {previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
        row[j] = std::min(row[j], before[j - 2] + 1);
    }
    if (*std::min_element(row.begin(), row.end()) > most) return most + 1;
  }
  return row.back();
}

}  // namespace

std::optional<Atom> closest_name(Atom name, std::span<const Atom> candidates, std::size_t most_edits) {
  constexpr std::string_view kPrefix = "Elixir.";
  const std::string_view text = name_of(name);
  const std::size_t length = text.size() - (text.starts_with(kPrefix) ? kPrefix.size() : 0);
  std::size_t best = std::min<std::size_t>(most_edits, length < 3 ? 0 : length < 7 ? 1 : 2);
  std::optional<Atom> found;
  for (const Atom candidate : candidates) {
    const std::string_view other = name_of(candidate);
    if (candidate == name || other.size() > text.size() + best || text.size() > other.size() + best) continue;
    const std::size_t edits = distance(text, other, best);
    if (edits < best || (edits == best && (!found || other < name_of(*found)))) {
      best = edits;
      found = candidate;
    }
  }
  return found;
}

}  // namespace beamty::checker
