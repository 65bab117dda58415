#include "project/cache/graph.hpp"

#include <algorithm>
#include <bit>
#include <iterator>

namespace beamty::project::cache {
namespace {

using Version = std::pair<Key, std::uint64_t>;

std::vector<Version> versions_in(const Interface& interface) {
  std::vector<Version> versions;
  versions.reserve(interface.items.size());
  for (const Item& item : interface.items) versions.emplace_back(item.key, item.digest);
  std::sort(versions.begin(), versions.end());
  return versions;
}

}  // namespace

void add_differences(const Interface& before, const Interface& after, std::vector<Key>& keys) {
  const std::vector<Version> left = versions_in(before);
  const std::vector<Version> right = versions_in(after);
  std::vector<Version> different;
  std::set_symmetric_difference(left.begin(), left.end(), right.begin(), right.end(),
                                std::back_inserter(different));
  for (const Version& version : different) keys.push_back(version.first);
}

/// A chained table in two flat arrays, because a large build has a million uses and an edit needs few.
Graph::Graph(std::span<const Interface* const> interfaces) {
  std::size_t total = 1;
  for (const Interface* interface : interfaces) total += interface->uses.size();
  buckets_.resize(std::bit_ceil(total / 8 + 1));
  uses_.reserve(total);
  uses_.emplace_back();
  for (const Interface* interface : interfaces) {
    std::size_t next = 0;
    for (const Item& item : interface->items) {
      for (const std::size_t end = next + item.use_count; next < end; ++next) {
        const Key used = interface->uses.at(next);
        std::uint32_t& first = buckets_[bucket_of(used)];
        uses_.push_back({used, item.key, first});
        first = static_cast<std::uint32_t>(uses_.size() - 1);
      }
    }
  }
}

std::unordered_set<Key> Graph::affected_by(std::vector<Key> changed) const {
  std::unordered_set<Key> affected;
  while (!changed.empty()) {
    const Key key = changed.back();
    changed.pop_back();
    if (!affected.insert(key).second) continue;
    for (std::uint32_t index = buckets_[bucket_of(key)]; index != 0; index = uses_[index].next) {
      if (uses_[index].used == key) changed.push_back(uses_[index].user);
    }
  }
  return affected;
}

}  // namespace beamty::project::cache
