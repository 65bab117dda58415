// The store of interned nodes, and each thread's cache and step count. See docs/type-algebra.md.
//
// Invariant: no node is empty while its recursive types are read as unknown sets. So a type that reaches no
// recursive type is empty only if it is `none()`.
#pragma once

#include <atomic>
#include <bit>

#include "checker/types/gradual.hpp"
#include "common/small_vector.hpp"

namespace beamty::types::detail {

using Types = SmallVector<Type>;
using TypeSpan = std::span<const Type>;
using Words = SmallVector<std::uint64_t>;
using WordSpan = std::span<const std::uint64_t>;

/// A kind of its own for "this map has no such key". It occurs only in the fields of maps.
constexpr Kinds kAbsent = kAllKinds + 1;
constexpr Kinds kStructured = kCons | kTuple | kMap | kFunction | kRecord;
constexpr std::uint32_t kFirstNode = 2U * kAbsent;
constexpr Type absent() { return of_kinds(kAbsent); }

enum class Form : std::uint8_t {
  mask,  // no node: the handle is a set of kinds
  // Sets of one kind; the payload is words.
  atoms,     // sorted atoms; inverted: all but these
  integers,  // the points where membership changes; inverted: it starts inside
  bits,      // see bitstrings.cpp
  // Products.
  tuple,       // elements
  open_tuple,  // the first elements
  cons,        // head, tail
  list,        // element, terminator
  map,         // table, the keys of the fields, their values
  record,      // the same
  function,    // arrows, all of which hold
  // Boolean structure.
  line,       // a product, then the products taken from it
  lines,      // a union of products and lines of one kind
  mixed,      // whole kinds, and one child for each kind that is partly there
  marked,     // cube and descriptor of each part
  recursive,  // a pointer to the definition
  // Not types themselves.
  marker,    // δ or ε
  brand,     // a word: the name
  variable,  // the same
  negation,  // a negated literal
  cube,      // two or more literals
  arrow,     // parameters, then the result
  table,     // key and value for each domain of keys
};

using Flags = std::uint8_t;
/// What occurs at any depth, short of unfolding recursive types.
constexpr Flags kHasDynamic = 1U << 0U, kHasBrand = 1U << 1U, kHasArrow = 1U << 2U, kHasRecursive = 1U << 3U,
                kInherited = (1U << 4U) - 1;
/// About the node itself.
constexpr Flags kInverted = 1U << 4U, kOuterRecursive = 1U << 5U, kOuterDynamic = 1U << 6U,
                kSingleton = 1U << 7U;

struct Header {
  Form form = Form::mask;
  Flags flags = 0;
  Kinds kinds = 0;  // those with some value
  Kinds full = 0;   // those with every value
  /// Orders the lines of a union: a group (the arity) above a tag. Lines that differ in either are disjoint,
  /// unless one has 0 there.
  std::uint64_t key = 0;
};

enum class Emptiness : std::uint8_t { unknown, empty, inhabited };

/// The payload follows the node in memory. The atomics remember answers that depend on content alone.
struct Node {
  std::uint64_t hash;
  std::uint64_t key;
  std::uint32_t size;
  std::uint32_t count;  // of 32-bit units in the payload
  Kinds kinds, full;
  Form form;
  Flags flags;
  mutable std::atomic<Emptiness> emptiness{};
  mutable std::atomic<Flags> deep_flags{};
  mutable std::atomic<std::uint32_t> upper{};  // a handle plus one
  /// The first node whose youngest child this is. It is found through here, and is not in the table.
  mutable std::atomic<Type> first_parent{};

  TypeSpan children() const { return {reinterpret_cast<const Type*>(this + 1), count}; }
  WordSpan words() const { return {reinterpret_cast<const std::uint64_t*>(this + 1), count / 2}; }
};
static_assert(sizeof(Node) == 40);

// A handle is the place of its node, in words: a chunk, then an offset.
constexpr std::uint32_t kOffsetBits = 15, kPlaceBits = 30;
extern const std::uint64_t* chunks[1U << (kPlaceBits - kOffsetBits)];

constexpr bool is_mask(Type type) { return type.handle() < kFirstNode; }
constexpr bool is_under_dynamic(Type type) { return (type.handle() & kDynamicBit) != 0; }
constexpr Type strip_dynamic(Type type) { return Type(type.handle() & ~kDynamicBit); }
/// A descriptor has no marker, variable or recursive type at its top level.
constexpr bool is_descriptor(Type type) { return (type.handle() & (kDynamicBit | kMarkedBit)) == 0; }

// In a batch of sources, the compiler spends its allowance for inlining before it gets to these.
[[gnu::always_inline]] inline const Node& node(Type type) {
  const std::uint32_t place = type.handle() & ((1U << kPlaceBits) - 1);
  return *reinterpret_cast<const Node*>(chunks[place >> kOffsetBits] + (place & ((1U << kOffsetBits) - 1)));
}

// These look through the dynamic bit.
[[gnu::always_inline]] inline Form form(Type type) {
  return is_mask(strip_dynamic(type)) ? Form::mask : node(type).form;
}
[[gnu::always_inline]] inline Kinds kinds(Type type) {
  return is_mask(strip_dynamic(type)) ? static_cast<Kinds>(type.handle()) : node(type).kinds;
}
[[gnu::always_inline]] inline Flags flags(Type type) {
  const Flags own = is_mask(strip_dynamic(type)) ? 0 : node(type).flags;
  return is_under_dynamic(type) ? own | kHasDynamic : own;
}
[[gnu::always_inline]] inline std::uint64_t key_of(Type type) {
  return is_mask(strip_dynamic(type)) ? 0 : node(type).key;
}
[[gnu::always_inline]] inline TypeSpan children(Type type) {
  return is_mask(strip_dynamic(type)) ? TypeSpan() : node(type).children();
}
[[gnu::always_inline]] inline WordSpan words(Type type) {
  return is_mask(strip_dynamic(type)) ? WordSpan() : node(type).words();
}
[[gnu::always_inline]] inline std::uint64_t content_hash(Type type) {
  const std::uint64_t hash = is_mask(strip_dynamic(type)) ? strip_dynamic(type).handle() : node(type).hash;
  return is_under_dynamic(type) ? ~hash : hash;
}

[[gnu::always_inline]] inline Kinds full_kinds(Type type) {
  if (is_mask(type)) return static_cast<Kinds>(type.handle());
  return is_under_dynamic(type) ? 0 : node(type).full;
}
[[gnu::always_inline]] inline bool reaches_recursive(Type type) { return (flags(type) & kHasRecursive) != 0; }
/// Whether it is one atom, integer or string, perhaps under δ.
[[gnu::always_inline]] inline bool is_literal(Type type) { return (flags(type) & kSingleton) != 0; }

/// Where a type that is no descriptor remembers its expansion, as a handle plus one: after the payload.
inline std::atomic<std::uint32_t>& expansion_of(Type type) {
  const TypeSpan payload = node(type).children();
  return *reinterpret_cast<std::atomic<std::uint32_t>*>(const_cast<Type*>(payload.data() + payload.size()));
}

/// The order of content. Handles decide only between recursive types that were given one identity.
inline bool before(Type left, Type right) {
  const std::uint64_t first = content_hash(left);
  const std::uint64_t second = content_hash(right);
  return first != second ? first < second : left.handle() < right.handle();
}

/// The children of a node of form `plural`; any other type but `none()` is its own only member.
class Members {
 public:
  Members(Type type, Form plural)
      : single_(type), many_(form(type) == plural ? children(type) : TypeSpan()) {}
  const Type* begin() const { return many_.empty() ? &single_ : many_.data(); }
  const Type* end() const { return begin() + size(); }
  const Type* data() const { return begin(); }
  std::size_t size() const { return many_.empty() ? std::size_t{single_ != none()} : many_.size(); }

 private:
  Type single_;
  TypeSpan many_;
};

template <typename Visit>
void for_each_kind(unsigned set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<Kinds>(set & -set));
}

/// The hash, the size and the inherited flags are worked out from the children.
Type intern_node(Header header, TypeSpan items);
Type intern_words(Header header, WordSpan items, std::uint64_t hash);
Type intern_words(Header header, WordSpan items);

enum class Operation : std::uint8_t {
  unite = 1,
  intersect,
  subtract,
  covered,
  disjoint,
  atom,
  integer,
  bitstring,
  conjoin,
  assume_dynamic,
  rewrite,
  fits,
  fits_by_shape,
  cover,
  key_default,
  tuple_element,
  tuple_column,
  list_part,
  list_contents,
  map_lookup,
  widen,
};

struct CacheEntry {
  std::uint32_t left, right;
  Operation operation;
  Type result;
};
/// It fits the second-level cache. In a larger one, a lookup costs more than the extra hits save.
constexpr std::uint32_t kCacheBits = 14;

struct ThreadState {
  CacheEntry* cache = nullptr;
  std::uint64_t steps_left = UINT64_MAX;
};
extern constinit thread_local ThreadState thread_state;

CacheEntry* allocate_cache();
[[noreturn]] void exhaust_budget();

inline void spend(std::uint64_t steps) {
  if (steps > thread_state.steps_left) exhaust_budget();
  thread_state.steps_left -= steps;
}

/// `compute()`, unless this thread's lossy cache still holds its result.
template <typename Compute>
Type cached(Operation operation, std::uint32_t left, std::uint32_t right, Compute compute) {
  CacheEntry* cache = thread_state.cache != nullptr ? thread_state.cache : allocate_cache();
  const std::uint64_t mixed = (std::uint64_t{left} << 32U | right) * 0x9E3779B97F4A7C15ULL +
                              static_cast<std::uint64_t>(operation) * 0xD6E8FEB86659FD93ULL;
  CacheEntry& entry = cache[mixed >> (64U - kCacheBits)];
  if (entry.left == left && entry.right == right && entry.operation == operation) return entry.result;
  spend(1);
  const Type result = compute();
  entry = {left, right, operation, result};
  return result;
}

template <typename Compute>
bool cached_test(Operation operation, Type left, Type right, Compute compute) {
  return cached(operation, left.handle(), right.handle(), [&] { return compute() ? term() : none(); }) ==
         term();
}

/// `compute()`, remembered in a node. If threads race, all get the first result.
template <typename Compute>
Type memoised(std::atomic<std::uint32_t>& memo, Compute compute) {
  std::uint32_t known = memo.load(std::memory_order_acquire);
  if (known == 0) {
    const Type result = compute();
    if (memo.compare_exchange_strong(known, result.handle() + 1, std::memory_order_acq_rel)) return result;
  }
  return Type(known - 1);
}

}  // namespace beamty::types::detail
