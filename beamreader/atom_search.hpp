// Finds many atoms at once in names or in encoded terms, without decoding those.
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
  /// Adds the atom of that name, and each whole run of small letters in it, such as `width` in `pixel_width`.
  void find_in_name(std::string_view name, std::vector<Atom>& found) const;
  /// Likewise for the names that follow a byte with their length. Other data may happen to look like that.
  void find_in_terms(ByteView bytes, std::vector<Atom>& found) const;

 private:
  void look_up(std::string_view name, std::vector<Atom>& found) const;
  void find_words(std::string_view text, std::vector<Atom>& found) const;

  std::unordered_set<Atom> wanted_;
  std::bitset<1U << 16U> starts_;  // by length and first letter
};

}  // namespace beamty::beam
