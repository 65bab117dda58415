#include "common/atom.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <forward_list>
#include <mutex>
#include <vector>

namespace beamty {
namespace {

constexpr std::size_t kBlockBytes = 8192;

/// Open addressing, at most half full, so a lookup touches one cache line.
class Table {
 public:
  struct Entry {
    std::atomic<Atom> atom{};  // set last
    std::string_view name;
  };

  explicit Table(std::size_t size) : entries(size) {}

  /// Null if it is not there.
  const Entry* find(Atom atom) const {
    for (std::size_t index = hash_of(atom);; ++index) {
      const Entry& entry = entries[index & (entries.size() - 1)];
      const Atom held = entry.atom.load(std::memory_order_acquire);
      if (held == Atom{}) return nullptr;
      if (held == atom) return &entry;
    }
  }

  void add(Atom atom, std::string_view name) {
    std::size_t index = hash_of(atom);
    while (entries[index & (entries.size() - 1)].atom != Atom{}) ++index;
    Entry& entry = entries[index & (entries.size() - 1)];
    entry.name = name;
    entry.atom.store(atom, std::memory_order_release);
  }

  std::vector<Entry> entries;
};

/// One part of the table of names. Reading takes no lock.
class alignas(64) Shard {
 public:
  void add(Atom atom, std::string_view name) {
    if (current().find(atom) != nullptr) return;
    const std::lock_guard guard(lock_);
    if (current().find(atom) != nullptr) return;
    if (2 * ++used_ > current().entries.size()) grow();
    current().add(atom, keep(name));
  }

  std::string_view find(Atom atom) const {
    const Table::Entry* entry = current().find(atom);
    return entry != nullptr ? entry->name : std::string_view();
  }

 private:
  Table& current() const { return *current_.load(std::memory_order_acquire); }

  /// A copy that ends in a zero. A block is never filled past its capacity, so its text never moves.
  std::string_view keep(std::string_view name) {
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() <= name.size())
      blocks_.emplace_back().reserve(std::max(name.size() + 1, kBlockBytes));
    std::vector<char>& block = blocks_.back();
    const std::size_t start = block.size();
    block.insert(block.end(), name.begin(), name.end());
    block.push_back('\0');
    return {&block[start], name.size()};
  }

  void grow() {
    Table& larger = tables_.emplace_front(2 * current().entries.size());
    for (const Table::Entry& entry : current().entries) {
      if (entry.atom != Atom{}) larger.add(entry.atom, entry.name);
    }
    current_.store(&larger, std::memory_order_release);
  }

  std::forward_list<Table> tables_;  // a reader may still be in one that was outgrown
  std::atomic<Table*> current_ = &tables_.emplace_front(64);
  std::mutex lock_;
  std::size_t used_ = 0;
  std::vector<std::vector<char>> blocks_;
};

Shard& shard_of(Atom atom) {
  // Never destroyed: freeing every name would only slow the exit.
  static auto* const shards = new std::array<Shard, 64>;
  return (*shards)[hash_of(atom) >> 58U];
}

}  // namespace

Atom intern(std::string_view name) {
  // Debug info spells out an atom at every use, so nearly all calls end at this small filter.
  thread_local std::array<Atom, 8192> recent{};
  const Atom atom{hash_text(name)};
  Atom& seen = recent[hash_of(atom) % recent.size()];
  if (seen != atom) {
    shard_of(atom).add(atom, name);
    seen = atom;
  }
  return atom;
}

std::string_view name_of(Atom atom) { return shard_of(atom).find(atom); }

}  // namespace beamty
