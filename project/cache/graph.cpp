#include "project/cache/graph.hpp"

#include <numeric>
#include <utility>

#include "core_erlang/key_index.hpp"

namespace beamty::project::cache {
namespace {

constexpr std::uint32_t kNone = core::KeyIndex::kAbsent;

/// A counting sort. `for_each_pair` is called twice, with a function that takes a node and a member of its
/// list.
Lists gather(std::size_t nodes, const auto& for_each_pair) {
  Lists lists{std::vector<std::uint32_t>(nodes)};
  std::size_t total = 0;
  for_each_pair([&](std::uint32_t node, std::uint32_t) {
    ++lists.ends[node];
    ++total;
  });
  std::exclusive_scan(lists.ends.begin(), lists.ends.end(), lists.ends.begin(), std::uint32_t{0});
  lists.members.resize(total);
  for_each_pair(
      [&](std::uint32_t node, std::uint32_t member) { lists.members[lists.ends[node]++] = member; });
  return lists;
}

void for_each_pair_in(const Lists& lists, const auto& take) {
  for (std::uint32_t node = 0; node < lists.ends.size(); ++node) {
    for (const std::uint32_t member : lists[node]) take(node, member);
  }
}

/// Numbers the nodes as they are met, breadth first, and drops repeated reads.
Graph reachable_part(const Graph& whole, std::span<const std::uint32_t> roots) {
  Graph part;
  std::vector<std::uint32_t> met;
  std::vector<std::uint32_t> numbers(whole.keys.size(), kNone);
  std::vector<std::uint32_t> last_readers(whole.keys.size(), kNone);
  const auto meet = [&](std::uint32_t node) {
    if (numbers[node] == kNone) {
      numbers[node] = static_cast<std::uint32_t>(met.size());
      met.push_back(node);
    }
    return numbers[node];
  };
  for (const std::uint32_t root : roots) meet(root);
  while (part.keys.size() < met.size()) {
    const std::uint32_t reader = met[part.keys.size()];
    part.keys.push_back(whole.keys[reader]);
    for (const std::uint32_t read : whole.reads[reader]) {
      if (std::exchange(last_readers[read], reader) != reader) part.reads.members.push_back(meet(read));
    }
    part.reads.ends.push_back(static_cast<std::uint32_t>(part.reads.members.size()));
  }
  return part;
}

}  // namespace

Keys Graph::drop_affected(const Keys& changed) {
  const Lists readers = gather(keys.size(), [&](const auto& take) {
    for_each_pair_in(reads, [&](std::uint32_t reader, std::uint32_t read) { take(read, reader); });
  });
  std::vector<bool> is_affected(keys.size());
  std::vector<std::uint32_t> pending;
  for (std::uint32_t node = 0; node < keys.size(); ++node) {
    if (changed.contains(keys[node])) pending.push_back(node);
  }
  Keys affected;
  while (!pending.empty()) {
    const std::uint32_t node = pending.back();
    pending.pop_back();
    if (is_affected[node]) continue;
    is_affected[node] = true;
    affected.insert(keys[node]);
    pending.insert(pending.end(), readers[node].begin(), readers[node].end());
  }
  Lists kept;
  kept.members.reserve(reads.members.size());
  for (std::size_t node = 0; node < keys.size(); ++node) {
    if (!is_affected[node]) kept.members.insert(kept.members.end(), reads[node].begin(), reads[node].end());
    kept.ends.push_back(static_cast<std::uint32_t>(kept.members.size()));
  }
  reads = std::move(kept);
  return affected;
}

void Graph::update(std::span<const checker::Read> fresh, std::span<const Key> roots) {
  Graph whole;
  core::KeyIndex numbers;
  const auto number_of = [&](Key key) {
    std::uint32_t& number = numbers[static_cast<std::uint64_t>(key)];
    if (number == kNone) {
      number = static_cast<std::uint32_t>(whole.keys.size());
      whole.keys.push_back(key);
    }
    return number;
  };
  for (const Key key : keys) number_of(key);
  std::vector<std::pair<std::uint32_t, std::uint32_t>> added;
  added.reserve(fresh.size());
  for (const checker::Read& read : fresh) added.emplace_back(number_of(read.reader), number_of(read.read));
  std::vector<std::uint32_t> starts;
  starts.reserve(roots.size());
  for (const Key root : roots) starts.push_back(number_of(root));
  whole.reads = gather(whole.keys.size(), [&](const auto& take) {
    for_each_pair_in(reads, take);
    for (const auto& [reader, read] : added) take(reader, read);
  });
  *this = reachable_part(whole, starts);
}

Keys Graph::among(const Keys& wanted) const {
  Keys found;
  for (const Key key : keys) {
    if (wanted.contains(key)) found.insert(key);
  }
  return found;
}

}  // namespace beamty::project::cache
