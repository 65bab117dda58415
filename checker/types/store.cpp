#include "checker/types/store.hpp"

#include <array>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>

namespace beamty::types {
namespace detail {

const std::uint64_t* chunks[1U << (kPlaceBits - kOffsetBits)];
constinit thread_local ThreadState thread_state;

namespace {

constexpr std::size_t kChunkWords = std::size_t{1} << kOffsetBits;
constexpr std::size_t kShards = 4096;
/// The parents of one chunk's nodes are spread over 2^this shards, so that threads seldom wait.
constexpr std::uint32_t kSpreadBits = 2;
/// The same for the nodes that have no other node as a child.
constexpr std::uint32_t kLeafSpreadBits = 6;
/// Copying a payload costs one step for this many units.
constexpr std::size_t kUnitsPerStep = 64;

/// Chunk 0 is never used: its handles are the masks.
std::atomic<std::size_t> next_chunk{1};

/// The rest of the chunk that this thread is filling.
struct Arena {
  std::uint64_t* next = nullptr;
  std::size_t place = 0, words_left = 0;
};
constinit thread_local Arena arena;

void refill_arena(std::size_t word_count) {
  const std::size_t count = (word_count + kChunkWords - 1) / kChunkWords;
  const std::size_t first = next_chunk.fetch_add(count);
  if (first + count > std::size(chunks)) throw std::bad_alloc();
  auto* memory = new std::uint64_t[count * kChunkWords];
  for (std::size_t index = 0; index < count; ++index) chunks[first + index] = memory + index * kChunkWords;
  arena = {memory, first * kChunkWords, count * kChunkWords};
}

struct Draft {
  Header header;
  std::uint64_t hash;
  std::uint32_t size;
  std::span<const std::byte> payload;
  std::uint32_t youngest_child = 0;  // its place

  bool matches(const Node& other) const {
    return other.hash == hash && other.form == header.form && other.count * sizeof(Type) == payload.size() &&
           (payload.empty() || std::memcmp(&other + 1, payload.data(), payload.size()) == 0);
  }

  Type allocate() const {
    const bool is_marked = header.form == Form::marked || header.form == Form::recursive;
    const std::size_t word_count = (sizeof(Node) + payload.size() + (is_marked ? sizeof(Type) : 0) + 7) / 8;
    if (word_count > arena.words_left) refill_arena(word_count);
    const auto count = static_cast<std::uint32_t>(payload.size() / sizeof(Type));
    new (arena.next)
        Node{hash, header.key, size, count, header.kinds, header.full, header.form, header.flags};
    auto* contents = reinterpret_cast<std::byte*>(arena.next) + sizeof(Node);
    if (count != 0) std::memcpy(contents, payload.data(), payload.size());
    if (is_marked) new (contents + payload.size()) std::atomic<std::uint32_t>();  // `expansion_of`
    const auto place = static_cast<std::uint32_t>(arena.place);
    arena = {arena.next + word_count, arena.place + word_count, arena.words_left - word_count};
    return Type(is_marked ? place | kMarkedBit : place);
  }
};

/// One part of the table of nodes: open addressing, at most half full.
class alignas(64) Shard {
 public:
  Type intern(const Draft& draft) {
    const std::lock_guard lock(mutex_);
    if (2 * used_ >= capacity_) grow();
    const auto hash = static_cast<std::uint32_t>(draft.hash);
    for (std::size_t index = hash;; ++index) {
      Slot& slot = slots_[index & (capacity_ - 1)];
      if (slot.type == none()) {
        slot = {hash, draft.allocate()};
        ++used_;
        return slot.type;
      }
      if (slot.hash == hash && draft.matches(node(slot.type))) return slot.type;
    }
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Type type;
  };

  void grow() {
    const std::uint32_t capacity = std::max(64U, 2 * capacity_);
    auto* larger = new Slot[capacity];
    for (const Slot& slot : std::span(slots_, capacity_)) {
      if (slot.type == none()) continue;
      std::size_t index = slot.hash;
      while (larger[index & (capacity - 1)].type != none()) ++index;
      larger[index & (capacity - 1)] = slot;
    }
    delete[] slots_;
    slots_ = larger;
    capacity_ = capacity;
  }

  std::mutex mutex_;
  Slot* slots_ = nullptr;  // like the nodes, it lasts until the process ends
  std::uint32_t capacity_ = 0, used_ = 0;
};
constinit std::array<Shard, kShards> shards;

/// Most new types are made of other new ones. So the youngest child picks the shard, which is then small and
/// still in the processor's cache; by hash alone, each new node would be a miss in a table of many megabytes.
Shard& shard_for(const Draft& draft) {
  const std::size_t chunk = draft.youngest_child >> kOffsetBits;
  const std::uint32_t spread = chunk == 0 ? kLeafSpreadBits : kSpreadBits;
  return shards[((chunk << kSpreadBits) + (draft.hash >> (64U - spread))) % kShards];
}

/// Nearly half of all nodes are the first to be made of their youngest child, which is then still at hand.
Type find_or_make(const Draft& draft) {
  if (draft.youngest_child >= kFirstNode) {
    std::atomic<Type>& link = node(Type(draft.youngest_child)).first_parent;
    Type first = link.load(std::memory_order_acquire);
    if (first == none()) {
      // If another thread is quicker, this node is never seen.
      const Type made = draft.allocate();
      if (link.compare_exchange_strong(first, made, std::memory_order_acq_rel)) return made;
    }
    if (draft.matches(node(first))) return first;
  }
  return shard_for(draft).intern(draft);
}

/// Nodes that this thread met lately, which it finds again without a lock. The hash spares a look at the
/// node.
struct Recent {
  std::uint32_t hash = 0;
  Type type;
};
constinit thread_local std::array<Recent, 1U << 12U> recent;

Type intern_draft(Draft draft) {
  const Header& header = draft.header;
  const std::uint64_t shape = static_cast<std::uint64_t>(header.form) << 32U |
                              std::uint64_t{header.full} << 8U | (header.flags & kInverted);
  draft.hash = hash_combine(hash_combine(shape, header.key), draft.hash);
  Recent& known = recent[(draft.hash >> 32U) % recent.size()];
  const auto hash = static_cast<std::uint32_t>(draft.hash);
  if (known.hash == hash && known.type != none() && draft.matches(node(known.type))) return known.type;
  spend(draft.payload.size() / sizeof(Type) / kUnitsPerStep);
  known = {hash, find_or_make(draft)};
  return known.type;
}

/// Cheaper than `hash_combine`, which finishes the job once for the whole payload.
constexpr std::uint64_t accumulate(std::uint64_t hash, std::uint64_t item) {
  return (std::rotl(hash, 23) + item + 1) * 0x9E3779B97F4A7C15ULL;
}

std::uint32_t saturate(std::uint64_t size) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(size, UINT32_MAX));
}

}  // namespace

Type intern_node(Header header, TypeSpan items) {
  std::uint64_t hash = 0;
  std::uint64_t size = 1;
  std::uint32_t youngest = 0;

  for (const Type item : items) {
    hash = accumulate(hash, content_hash(item));
    size += is_mask(strip_dynamic(item)) ? 1 : node(item).size;
    header.flags |= flags(item) & kInherited;
    youngest = std::max(youngest, item.handle() & ((1U << kPlaceBits) - 1));
  }
  return intern_draft({header, hash, saturate(size), std::as_bytes(items), youngest});
}

Type intern_words(Header header, WordSpan items, std::uint64_t hash) {
  const std::size_t size = header.form == Form::atoms ? items.size() : items.size() / 2;
  return intern_draft({header, hash, saturate(std::max<std::size_t>(size, 1)), std::as_bytes(items)});
}

Type intern_words(Header header, WordSpan items) {
  std::uint64_t hash = 0;
  for (const std::uint64_t item : items) {
    hash = accumulate(hash, header.form == Form::integers ? Integer::from_bits(item).hash() : item);
  }
  return intern_words(header, items, hash);
}

CacheEntry* allocate_cache() {
  struct Release {
    void operator()(CacheEntry* cache) const {
      thread_state.cache = nullptr;
      std::free(cache);
    }
  };
  // calloc leaves the pages untouched until they are used.
  thread_local std::unique_ptr<CacheEntry, Release> owner;
  owner.reset(static_cast<CacheEntry*>(std::calloc(std::size_t{1} << kCacheBits, sizeof(CacheEntry))));
  if (owner == nullptr) throw std::bad_alloc();
  thread_state.cache = owner.get();
  return owner.get();
}

void exhaust_budget() {
  thread_state.steps_left = 0;
  throw BudgetExhausted();
}

}  // namespace detail

using detail::thread_state;

std::uint64_t hash_of(Type type) { return hash_combine(0, detail::content_hash(type)); }

std::uint32_t size_of(Type type) {
  return detail::is_mask(detail::strip_dynamic(type)) ? 1 : detail::node(type).size;
}

StepBudget::StepBudget(std::uint64_t steps) : granted_(steps), outer_(thread_state.steps_left) {
  thread_state.steps_left = granted_;
}

StepBudget::~StepBudget() { thread_state.steps_left = outer_; }

void StepBudget::spend(std::uint64_t steps) { detail::spend(steps); }

std::uint64_t StepBudget::spent() const { return granted_ - thread_state.steps_left; }

}  // namespace beamty::types
