// What depends on what, item by item. An item is a function, a type, a record or another fact of a module.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "common/atom.hpp"

namespace beamty::project::cache {

/// Names an item, whether or not it exists. Two items with one key only cause a needless check.
enum class Key : std::uint32_t {};

enum class Facet : std::uint8_t {
  header,           // whether the module is there, how it is trusted, and its signatures
  as_value,         // what is asked of a module whose name is a value: mostly about its struct
  function,         // as its callers see it
  type,             // of any arity
  record,           // a tuple record or a native one
  callbacks,        // of a behaviour
  anagrams,         // the atoms with certain letters in the types of any module, which show a misspelling
  implementations,  // the names that extend a protocol's
  any_function,     // of an arity
  exports,          // all their names, which matter to a call that finds no function
  dynamic_call,     // what the module's calls through variables reach: of a name, or of any
  report,           // all that is in the module
  ambient,          // what any report may depend on without naming it
};

constexpr Key key_of(Facet facet, Atom module = {}, Atom name = {}, std::uint32_t arity = 0) {
  const std::uint64_t owner =
      hash_combine(hash_combine(static_cast<std::uint64_t>(facet), 0), hash_of(module));
  return static_cast<Key>(hash_combine(hash_combine(owner, hash_of(name)), arity));
}

struct Item {
  std::uint64_t digest = 0;  // of all that the item itself says, without positions
  Key key{};
  std::uint32_t use_count = 0;
};

struct DynamicCall {
  std::uint64_t name = 0;  // the atom; 0 if that is a variable too
  std::uint64_t arity = 0;

  friend bool operator==(const DynamicCall&, const DynamicCall&) = default;
  friend bool operator<(const DynamicCall& left, const DynamicCall& right) {
    return left.name != right.name ? left.name < right.name : left.arity < right.arity;
  }
};

struct Call {
  Key exports{};  // of the module called
  Key function{};
};

/// The items of one module.
struct Interface {
  std::vector<Item> items;
  std::vector<Key> uses;  // those of the first item, then those of the second...
  // What these lead to depends on other modules; see `add_links`.
  std::vector<DynamicCall> dynamic_calls;
  std::vector<Call> calls;
  std::vector<Key> exported;         // sorted
  bool has_implementations = false;  // a protocol whose type is their union
};

/// Appends the keys of the items that are new, gone or different.
void add_differences(const Interface& before, const Interface& after, std::vector<Key>& keys);

class Graph {
 public:
  explicit Graph(std::span<const Interface* const> interfaces);

  /// `changed`, and all that use them, however indirectly.
  std::unordered_set<Key> affected_by(std::vector<Key> changed) const;

 private:
  struct Use {
    Key used;
    Key user;
    std::uint32_t next;  // in its bucket; 0 at the end
  };

  std::size_t bucket_of(Key key) const { return static_cast<std::size_t>(key) & (buckets_.size() - 1); }

  std::vector<std::uint32_t> buckets_;
  std::vector<Use> uses_;
};

}  // namespace beamty::project::cache
