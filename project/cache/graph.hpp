// What each kept answer was computed from. A large build has millions of reads, so they lie in flat arrays.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "checker/program/reads.hpp"

namespace beamty::project::cache {

using checker::Key;
using Keys = std::unordered_set<Key>;

/// For each node, a list of nodes.
struct Lists {
  std::vector<std::uint32_t> ends;  // of each list, in `members`
  std::vector<std::uint32_t> members;

  std::span<const std::uint32_t> operator[](std::size_t node) const {
    const std::uint32_t start = node == 0 ? 0 : ends[node - 1];
    return {members.data() + start, ends[node] - start};
  }
};

struct Graph {
  std::vector<Key> keys;  // of the nodes: facts and answers
  Lists reads;

  /// Forgets the reads of each answer that reaches a changed key, however indirectly, and returns the keys
  /// of those answers. The earlier reads are enough: what reached no changed fact reads the same again.
  Keys drop_affected(const Keys& changed);
  /// Takes in more reads, then keeps only what `roots` reach.
  void update(std::span<const checker::Read> fresh, std::span<const Key> roots);
  /// Those of `wanted` that are nodes.
  Keys among(const Keys& wanted) const;
};

}  // namespace beamty::project::cache
