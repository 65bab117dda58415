#include "beamreader/atom_search.hpp"

namespace beamty::beam {
namespace {

std::size_t start_of(std::size_t length, char letter) {
  return (length & 0xFFU) << 8U | static_cast<std::uint8_t>(letter);
}

}  // namespace

void AtomSearch::add(Atom atom) {
  const std::string_view name = name_of(atom);
  if (name.empty()) return;
  wanted_.insert(atom);
  starts_.set(start_of(name.size(), name[0]));
}

void AtomSearch::look_up(std::string_view name, std::vector<Atom>& found) const {
  if (name.empty() || !starts_[start_of(name.size(), name[0])]) return;
  if (const Atom atom{hash_text(name)}; wanted_.contains(atom)) found.push_back(atom);
}

void AtomSearch::find_words(std::string_view text, std::vector<Atom>& found) const {
  for (std::size_t start = 0; start < text.size(); ++start) {
    std::size_t end = start;
    while (end < text.size() && text[end] >= 'a' && text[end] <= 'z') ++end;
    if (end > start) look_up(text.substr(start, end - start), found);
    start = end;
  }
}

void AtomSearch::find_in_name(std::string_view name, std::vector<Atom>& found) const {
  look_up(name, found);
  find_words(name, found);
}

void AtomSearch::find_in_terms(ByteView bytes, std::vector<Atom>& found) const {
  const std::string_view text = as_text(bytes);
  for (std::size_t start = 1; start < text.size(); ++start) {
    if (starts_[start_of(bytes[start - 1], text[start])])
      look_up(text.substr(start, bytes[start - 1]), found);
  }
  find_words(text, found);
}

}  // namespace beamty::beam
