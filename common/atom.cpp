#include "common/atom.hpp"

#include <array>
#include <mutex>
#include <string>
#include <unordered_map>

namespace beamty {
namespace {

struct Shard {
  std::mutex lock;
  std::unordered_map<Atom, std::string> names;
};

Shard& shard_of(Atom atom) {
  // Never destroyed: freeing every name would only slow the exit.
  static auto* const shards = new std::array<Shard, 64>;
  return (*shards)[hash_of(atom) >> 58U];
}

}  // namespace

Atom intern(std::string_view name) {
  // Debug info spells out an atom at every use, so nearly all calls end at this lock-free filter.
  thread_local std::array<Atom, 8192> recent{};
  const Atom atom{hash_text(name)};
  Atom& seen = recent[hash_of(atom) % recent.size()];
  if (seen != atom) {
    Shard& shard = shard_of(atom);
    const std::lock_guard guard(shard.lock);
    shard.names.try_emplace(atom, name);
    seen = atom;
  }
  return atom;
}

std::string_view name_of(Atom atom) {
  Shard& shard = shard_of(atom);
  const std::lock_guard guard(shard.lock);
  const auto found = shard.names.find(atom);
  return found == shard.names.end() ? std::string_view{} : found->second;
}

}  // namespace beamty
