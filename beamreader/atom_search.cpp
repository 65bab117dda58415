#include "beamreader/atom_search.hpp"

namespace beamty::beam {
namespace {

/// From OTP 28, an atom table holds a length below 16 in the upper half of a byte.
constexpr unsigned kCompactShift = 4;

std::size_t start_of(std::size_t length_byte, std::uint8_t letter) {
  return (length_byte & 0xFFU) << 8U | letter;
}

}  // namespace

void AtomSearch::add(Atom atom) {
  const std::string_view name = name_of(atom);
  if (name.empty()) return;
  wanted_.insert(atom);
  const auto letter = static_cast<std::uint8_t>(name[0]);
  starts_.set(start_of(name.size(), letter));
  starts_.set(start_of(name.size() << kCompactShift, letter));
}

void AtomSearch::find_in(ByteView bytes, std::vector<Atom>& found) const {
  for (std::size_t start = 1; start < bytes.size(); ++start) {
    const std::size_t length_byte = bytes[start - 1];
    if (!starts_[start_of(length_byte, bytes[start])]) continue;
    for (const std::size_t length : {length_byte, length_byte >> kCompactShift}) {
      const Atom atom{hash_text(as_text(bytes.subspan(start)).substr(0, length))};
      if (wanted_.contains(atom)) found.push_back(atom);
    }
  }
}

}  // namespace beamty::beam
