// Finds many atoms at once in an atom table or in encoded terms, without decoding either.
#pragma once

#include <bitset>
#include <unordered_set>
#include <vector>

#include "beamreader/bytes.hpp"
#include "common/atom.hpp"

namespace beamty::beam {

class AtomSearch {
 public:
  void add(Atom atom);
  /// Adds those whose names follow a byte that gives their length. Other data may happen to look like that.
  void find_in(ByteView bytes, std::vector<Atom>& found) const;

 private:
  std::unordered_set<Atom> wanted_;
  std::bitset<1U << 16U> starts_;  // by length and first letter
};

}  // namespace beamty::beam
