#include "checker/lints/near_atoms.hpp"

#include <algorithm>

#include "checker/builtins/callee.hpp"
#include "checker/lints/slips.hpp"
#include "checker/program/behaviours.hpp"

namespace beamty::checker {
namespace {

/// Each rare atom is held against all of a like length. A module with more of them is a generated table.
constexpr std::size_t kMostRareAtoms = 4000;

/// A hash of what no slip changes in a name, such as its digits; then its length; then one bit for each
/// letter that it has. This rules out most pairs without reading them.
using Sketch = std::uint64_t;
constexpr unsigned kLetterBits = 26;
constexpr Sketch kLetterMask = (1U << kLetterBits) - 1;
constexpr std::size_t kLongestName = 61;

/// Sorted, so that the names which may be near one lie together.
using Vocabulary = std::vector<std::pair<Sketch, Atom>>;

void add_to(Vocabulary& vocabulary, Atom atom) {
  const std::string_view name = name_of(atom);
  if (name.size() + 1 < kShortestWord || name.size() > kLongestName || name[0] < 'a' || name[0] > 'z') return;
  Sketch letters = 0;
  std::uint64_t others = 0;
  for (const char letter : name) {
    if (letter >= 'a' && letter <= 'z') {
      letters |= 1U << (letter - 'a');
    } else if (letter != '_') {
      others = hash_combine(others, static_cast<unsigned char>(letter));
    }
  }
  vocabulary.emplace_back(others << 32U | name.size() << kLetterBits | letters, atom);
}

bool has_one_bit_at_most(Sketch bits) { return (bits & (bits - 1)) == 0; }

template <typename Visit>
void for_each_neighbour(Sketch sketch, Atom atom, const Vocabulary& vocabulary, const Visit& visit) {
  const Sketch length = sketch >> kLetterBits;  // under the hash
  auto entry =
      std::lower_bound(vocabulary.begin(), vocabulary.end(), std::pair((length - 1) << kLetterBits, Atom{}));
  for (; entry != vocabulary.end() && entry->first >> kLetterBits <= length + 1; ++entry) {
    if (has_one_bit_at_most(sketch & ~entry->first & kLetterMask) &&
        has_one_bit_at_most(entry->first & ~sketch & kLetterMask) &&
        (entry->second == atom || !misspelt_word(name_of(atom), name_of(entry->second)).empty()))
      visit(entry->second);
  }
}

const Vocabulary& atoms_in_types_of(const ModuleInfo& module) {
  return module.vocabulary.get(module.question(Facet::atoms), [&] {
    Vocabulary vocabulary;
    for (const Atom atom : atoms_in_types(*module.core)) add_to(vocabulary, atom);
    std::sort(vocabulary.begin(), vocabulary.end());
    return vocabulary;
  });
}

/// Those that it calls or implements, and `erlang`, whose types have the runtime's own atoms.
std::vector<const ModuleInfo*> modules_used_by(const ModuleInfo& module) {
  std::vector<const ModuleInfo*> others{&module.program->module(kErlang)};
  for (const FunctionInfo& function : module.functions()) {
    if (function.body == nullptr) continue;
    for (const Callee& callee : callees_of(function)) {
      if (callee.function != nullptr) others.push_back(callee.function->module);
    }
  }
  for (const core::Behaviour& behaviour : module.core->behaviours)
    others.push_back(find_behaviour(behaviour.module, module));
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());
  std::erase_if(others, [&](const ModuleInfo* other) {
    return other == nullptr || other == &module || other->core == nullptr;
  });
  return others;
}

bool has_word(std::string_view name, std::string_view word) {
  const auto is_letter_at = [&](std::size_t index) {
    return index < name.size() && name[index] >= 'a' && name[index] <= 'z';
  };
  for (std::size_t start = name.find(word); start != std::string_view::npos;
       start = name.find(word, start + 1)) {
    if (!is_letter_at(start - 1) && !is_letter_at(start + word.size())) return true;
  }
  return false;
}

/// `load_file` is no slip for `lead_file` in a module that also has `on_load`.
bool has_known_word(const NearAtom& near, const Vocabulary& own) {
  const std::string_view word = misspelt_word(name_of(near.atom), name_of(near.meant));
  Sketch letters = 0;
  for (const char letter : word) letters |= 1U << (letter - 'a');
  return std::any_of(own.begin(), own.end(), [&](const auto& entry) {
    return (entry.first & letters) == letters && entry.second != near.atom &&
           has_word(name_of(entry.second), word);
  });
}

}  // namespace

std::vector<NearAtom> near_atoms_in(const ModuleInfo& module) {
  AtomCounts counts = count_atoms(*module.core);
  Vocabulary own;
  Vocabulary rare;
  for (const auto& [atom, count] : counts) {
    const std::size_t before = own.size();
    add_to(own, atom);
    if (own.size() > before && count.is_lone()) rare.push_back(own.back());
  }
  if (rare.empty() || rare.size() > kMostRareAtoms) return {};
  std::sort(own.begin(), own.end());
  std::vector<NearAtom> found;
  const auto search = [&](const Vocabulary& vocabulary, bool is_of_types) {
    for (const auto& entry : rare) {
      for_each_neighbour(entry.first, entry.second, vocabulary, [&](Atom neighbour) {
        if (is_of_types) counts[neighbour].is_in_types = true;
        if (neighbour != entry.second) found.push_back({entry.second, neighbour});
      });
    }
  };
  search(own, false);
  for (const ModuleInfo* other : modules_used_by(module)) search(atoms_in_types_of(*other), true);
  for (NearAtom& near : found) near.meant_count = counts[near.meant];
  const auto rank = [](const NearAtom& near) {
    return std::tuple(near.atom, ~near.meant_count.in_code, near.meant);
  };
  std::sort(found.begin(), found.end(),
            [&](const NearAtom& left, const NearAtom& right) { return rank(left) < rank(right); });
  const auto is_repeat = [&](const NearAtom& left, const NearAtom& right) {
    return rank(left) == rank(right);
  };
  found.erase(std::unique(found.begin(), found.end(), is_repeat), found.end());
  std::erase_if(
      found, [&](const NearAtom& near) { return !counts[near.atom].is_lone() || has_known_word(near, own); });
  return found;
}

}  // namespace beamty::checker
