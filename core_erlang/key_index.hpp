// A hash table from hashes to small numbers that is emptied in constant time, for per-function tables.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace beamty::core {

class KeyIndex {
 public:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  /// The number under `key`, to read or to set; `kAbsent` at first. Valid until the next call.
  std::uint32_t& operator[](std::uint64_t key) {
    if (2 * size_ >= entries_.size()) grow();
    Entry& entry = probe(key);
    if (entry.generation != generation_) {
      entry = {key, generation_, kAbsent};
      ++size_;
    }
    return entry.number;
  }

  void clear() {
    ++generation_;
    size_ = 0;
  }

 private:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t generation = 0;  // the entry is free unless this is the table's
    std::uint32_t number = 0;
  };

  Entry& probe(std::uint64_t key) {
    for (std::uint64_t place = key;; ++place) {
      Entry& entry = entries_[place & (entries_.size() - 1)];
      if (entry.generation != generation_ || entry.key == key) return entry;
    }
  }

  void grow() {
    const std::size_t capacity = entries_.empty() ? 16 : 2 * entries_.size();
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(capacity))) {
      if (entry.generation == generation_) probe(entry.key) = entry;
    }
  }

  std::vector<Entry> entries_;
  std::size_t size_ = 0;
  std::uint32_t generation_ = 1;
};

}  // namespace beamty::core
