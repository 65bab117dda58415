#include "project/cache/graph.hpp"

#include <numeric>
#include <utility>

namespace beamty::project::cache {
namespace {

constexpr std::uint32_t kNone = UINT32_MAX;

/// Numbers keys as they come. They are hashes already, and so their own places in the table.
class Numbering {
 public:
  std::uint32_t add(Key key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    Slot& slot = slots_[place_of(key)];
    if (slot.number == kNone) {
      slot = {key, static_cast<std::uint32_t>(keys_.size())};
      keys_.push_back(key);
    }
    return slot.number;
  }
  std::uint32_t find(Key key) const { return slots_[place_of(key)].number; }
  const std::vector<Key>& keys() const { return keys_; }

 private:
  struct Slot {
    Key key{};
    std::uint32_t number = kNone;
  };

  std::size_t place_of(Key key) const {
    for (auto place = static_cast<std::size_t>(key);; ++place) {
      const Slot& slot = slots_[place & (slots_.size() - 1)];
      if (slot.number == kNone || slot.key == key) return place & (slots_.size() - 1);
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number != kNone) slots_[place_of(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  std::vector<Key> keys_;
};

Numbering numbering_of(const Keys& keys) {
  Numbering numbering;
  for (const Key key : keys) numbering.add(key);
  return numbering;
}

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
  const Numbering sought = numbering_of(changed);
  for (std::uint32_t node = 0; node < keys.size(); ++node) {
    if (sought.find(keys[node]) != kNone) pending.push_back(node);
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
  // Only the keys that are wanted are indexed: after one edit, they are few among very many.
  Numbering wanted;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> added;
  added.reserve(fresh.size());
  for (std::size_t index = 0; index < fresh.size(); ++index) {
    const bool has_same_reader = index > 0 && fresh[index].reader == fresh[index - 1].reader;
    const std::uint32_t reader = has_same_reader ? added.back().first : wanted.add(fresh[index].reader);
    added.emplace_back(reader, wanted.add(fresh[index].read));
  }
  std::vector<std::uint32_t> starts;
  starts.reserve(roots.size());
  for (const Key root : roots) starts.push_back(wanted.add(root));

  Graph whole{std::move(keys)};
  std::vector<std::uint32_t> nodes(wanted.keys().size(), kNone);
  for (std::uint32_t node = 0; node < whole.keys.size(); ++node) {
    if (const std::uint32_t number = wanted.find(whole.keys[node]); number != kNone) nodes[number] = node;
  }
  for (std::size_t number = 0; number < nodes.size(); ++number) {
    if (nodes[number] != kNone) continue;
    nodes[number] = static_cast<std::uint32_t>(whole.keys.size());
    whole.keys.push_back(wanted.keys()[number]);
  }
  for (std::uint32_t& start : starts) start = nodes[start];
  whole.reads = gather(whole.keys.size(), [&](const auto& take) {
    for_each_pair_in(reads, take);
    for (const auto& [reader, read] : added) take(nodes[reader], nodes[read]);
  });
  *this = reachable_part(whole, starts);
}

Keys Graph::among(const Keys& wanted) const {
  Keys found;
  const Numbering sought = numbering_of(wanted);
  for (const Key key : keys) {
    if (sought.find(key) != kNone) found.insert(key);
  }
  return found;
}

}  // namespace beamty::project::cache
