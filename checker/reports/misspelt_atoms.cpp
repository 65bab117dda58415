// An atom that occurs once in all the code in sight is either never made or never matched. That alone is
// common: it may come from a file, or go to a log. It is a fault if the module also has an atom that is a
// slip of the fingers away, and that atom would have met something.
#include "checker/reports/misspelt_atoms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "checker/declared/behaviours.hpp"
#include "checker/inference/callee.hpp"
#include "checker/messages/messages.hpp"
#include "checker/reports/atom_uses.hpp"

namespace beamty::checker {
namespace {

using Role = AtomUse::Role;

/// Replacing a letter, or adding one at either end, is left out: names differ that way on purpose.
enum class Slip : std::uint8_t { swapped, doubled, inserted };

/// Below these lengths, the slip often gives another word.
constexpr std::size_t kShortestSwapped = 4;
constexpr std::size_t kShortestDoubled = 5;
constexpr std::size_t kShortestInserted = 9;

/// A slip may have been copied.
constexpr std::uint32_t kMostRepeats = 2;

struct Suspect {
  Atom atom;
  Atom meant;
  Slip slip;
};

bool is_lone(AtomCount count) { return count.in_code <= kMostRepeats && !count.is_declared; }

bool is_letter(char letter) { return (letter >= 'a' && letter <= 'z') || letter == '_'; }

/// The atoms that the runtime and OTP make and await, whether or not the module names them.
constexpr std::array kCommonAtoms{
    "badarg"_atom,       "badarith"_atom, "badkey"_atom,    "badmap"_atom,   "badmatch"_atom,
    "binary"_atom,       "closed"_atom,   "cont"_atom,      "continue"_atom, "enoent"_atom,
    "error"_atom,        "false"_atom,    "global"_atom,    "halt"_atom,     "hibernate"_atom,
    "ignore"_atom,       "infinity"_atom, "killed"_atom,    "local"_atom,    "module"_atom,
    "noconnection"_atom, "nomatch"_atom,  "noproc"_atom,    "noreply"_atom,  "normal"_atom,
    "permanent"_atom,    "reply"_atom,    "shutdown"_atom,  "stop"_atom,     "supervisor"_atom,
    "temporary"_atom,    "timeout"_atom,  "transient"_atom, "true"_atom,     "undef"_atom,
    "undefined"_atom,    "worker"_atom};

/// Counts names by a sum over their letters, which a swap keeps and a deletion changes by one term. It rules
/// out most neighbours before they are spelt.
class LetterSums {
 public:
  static std::uint32_t of(char letter) {
    return static_cast<std::uint32_t>(hash_combine(0, static_cast<std::uint8_t>(letter)));
  }
  static std::uint32_t of(std::string_view name) {
    std::uint32_t sum = 0;
    for (const char letter : name) sum += of(letter);
    return sum;
  }
  void add(std::uint32_t sum) { (once_[sum % kSize] ? twice_ : once_).set(sum % kSize); }
  bool has(std::uint32_t sum) const { return once_[sum % kSize]; }
  bool has_twice(std::uint32_t sum) const { return twice_[sum % kSize]; }

 private:
  static constexpr std::size_t kSize = 1U << 15U;
  std::bitset<kSize> once_;
  std::bitset<kSize> twice_;
};

/// `on_load` and `no_load` are both meant.
bool is_within_short_word(std::string_view name, std::size_t index) {
  if (name[index] == '_' || name[index - 1] == '_') return false;
  const std::size_t start = name.rfind('_', index) + 1;
  return std::min(name.find('_', index), name.size()) - start <= 2;
}

template <typename Visit>
void for_each_neighbour(std::string_view name, const LetterSums& sums, const Visit& visit) {
  const std::uint32_t sum = LetterSums::of(name);
  std::string other;
  for (std::size_t index = 1; index < name.size(); ++index) {
    if (!is_letter(name[index]) || !is_letter(name[index - 1])) continue;
    const bool is_repeat = name[index] == name[index - 1];
    if (!is_repeat && sums.has_twice(sum) && !is_within_short_word(name, index)) {
      other = name;
      std::swap(other[index - 1], other[index]);
      visit(Atom{hash_text(other)}, Slip::swapped);
    }
    if (!sums.has(sum - LetterSums::of(name[index]))) continue;
    const bool is_inside_word =
        index + 1 < name.size() && name.substr(index - 1, 3).find('_') == std::string_view::npos;
    if (is_repeat ? name.size() >= kShortestDoubled : is_inside_word && name.size() >= kShortestInserted) {
      other = name;
      visit(Atom{hash_text(other.erase(index, 1))}, is_repeat ? Slip::doubled : Slip::inserted);
    }
  }
}

/// The atoms in the types of the modules that this one calls or implements, by the sums of their letters.
std::vector<std::span<const std::pair<std::uint32_t, Atom>>> vocabularies_of(const ModuleInfo& module) {
  std::vector<const ModuleInfo*> others;
  for (const FunctionInfo& function : module.functions) {
    if (function.body == nullptr) continue;
    for (const Callee& callee : callees_of(function)) {
      if (callee.function != nullptr && callee.function->module != &module)
        others.push_back(callee.function->module);
    }
  }
  for (const core::Behaviour& behaviour : module.core->behaviours)
    others.push_back(find_behaviour(behaviour.module, module));
  std::sort(others.begin(), others.end());
  others.erase(std::unique(others.begin(), others.end()), others.end());
  std::vector<std::span<const std::pair<std::uint32_t, Atom>>> vocabularies;
  for (const ModuleInfo* other : others) {
    if (other == nullptr || other->core == nullptr) continue;
    vocabularies.emplace_back(other->vocabulary.get([&] {
      std::vector<std::pair<std::uint32_t, Atom>> entries;
      for (const Atom atom : atoms_in_types(*other->core))
        entries.emplace_back(LetterSums::of(name_of(atom)), atom);
      std::sort(entries.begin(), entries.end());
      return entries;
    }));
  }
  return vocabularies;
}

/// Declares those atoms of other modules' types that have the letters of a rare one here.
void borrow_anagrams(const ModuleInfo& module, std::unordered_map<Atom, AtomCount>& counts) {
  const auto vocabularies = vocabularies_of(module);
  std::vector<Atom> borrowed;
  for (const auto& [atom, count] : counts) {
    if (!is_lone(count)) continue;
    const std::uint32_t sum = LetterSums::of(name_of(atom));
    for (const auto vocabulary : vocabularies) {
      auto entry = std::lower_bound(vocabulary.begin(), vocabulary.end(), std::pair(sum, Atom{}));
      for (; entry != vocabulary.end() && entry->first == sum; ++entry) borrowed.push_back(entry->second);
    }
  }
  for (const Atom atom : borrowed) counts[atom].is_declared = true;
}

std::vector<Suspect> suspects_in(const ModuleInfo& module) {
  auto counts = count_atoms(module);
  for (const Atom atom : kCommonAtoms) counts[atom].is_declared = true;
  borrow_anagrams(module, counts);
  LetterSums sums;
  for (const auto& entry : counts) sums.add(LetterSums::of(name_of(entry.first)));
  std::vector<Suspect> suspects;
  for (const auto& entry : counts) {
    const std::string_view name = name_of(entry.first);
    if (name.size() < kShortestSwapped || !is_letter(name[0])) continue;
    for_each_neighbour(name, sums, [&](Atom neighbour, Slip slip) {
      const auto found = counts.find(neighbour);
      if (found == counts.end()) return;
      if (is_lone(entry.second)) suspects.push_back({entry.first, neighbour, slip});
      if (is_lone(found->second) && slip != Slip::swapped) suspects.push_back({neighbour, entry.first, slip});
    });
  }
  std::sort(suspects.begin(), suspects.end(), [](const Suspect& left, const Suspect& right) {
    return std::tuple(left.atom, left.slip, left.meant) < std::tuple(right.atom, right.slip, right.meant);
  });
  return suspects;
}

/// `meant` is empty if that atom is only declared.
bool is_fault(std::span<const AtomUse> own, Slip slip, std::span<const AtomUse> meant) {
  const AtomUse& use = own[0];
  const auto is_alike = [&](const AtomUse& other) { return other.is_awaited() == use.is_awaited(); };
  const auto some = [&](const auto& test) { return std::any_of(meant.begin(), meant.end(), test); };
  if (!std::all_of(own.begin(), own.end(), is_alike) || (own.size() > 1 && meant.size() <= own.size()))
    return false;
  const auto is_beside = [&](const AtomUse& other) {
    return is_alike(other) && other.function == use.function;
  };
  // Two entries of one table, or two spellings that a function takes on purpose.
  if (some(is_beside) && (slip != Slip::swapped || meant.size() == 1)) return false;
  // Names that are only made, as for a log, often differ by a letter.
  return use.is_awaited() || slip != Slip::inserted || (use.role == Role::written_key && !some(is_alike));
}

Finding finding_for(const AtomUse& use, const Suspect& suspect) {
  const TypeText text(*use.function->module);
  const std::string atom = text.atom(suspect.atom);
  const auto at = [&](Code code, std::string message) {
    Finding finding = finding_at(*use.function, code, Level::definite);
    const core::Node& node = (*use.function->body)[use.node];
    finding.line = node.line;
    finding.column = node.column;
    finding.message = std::move(message);
    finding.details = {{"note", fmt::format("no other code in sight has {}", atom)},
                       {"hint", fmt::format("did you mean {}?", text.atom(suspect.meant))}};
    finding.lone = {suspect.atom, suspect.meant, use.is_awaited()};
    return finding;
  };
  switch (use.role) {
    case Role::value: return at(Code::no_match, fmt::format("nothing matches the atom {}", atom));
    case Role::written_key: return at(Code::bad_key, fmt::format("nothing reads the key {}", atom));
    case Role::in_clause:
      return at(Code::dead_clause, fmt::format("this clause needs {}, which nothing makes", atom));
    case Role::in_match:
      return at(Code::no_match, fmt::format("this pattern needs {}, which nothing makes", atom));
    case Role::compared:
      return at(Code::bad_comparison, fmt::format("this compares with {}, which nothing makes", atom));
    default: return at(Code::bad_key, fmt::format("nothing writes the key {}", atom));
  }
}

bool has_same_cause(const Finding& other, const Finding& finding) {
  const auto names_atom = [&](const std::string& text) {
    return text.find(name_of(finding.lone.atom)) != std::string::npos;
  };
  return other.level == Level::definite &&
         ((other.function == finding.function && other.arity == finding.arity &&
           other.line == finding.line) ||
          names_atom(other.message) ||
          std::any_of(other.details.begin(), other.details.end(),
                      [&](const Detail& detail) { return names_atom(detail.text); }));
}

}  // namespace

std::vector<Finding> check_spelling(const ModuleInfo& module) {
  const std::vector<Suspect> suspects = suspects_in(module);
  if (suspects.empty()) return {};
  std::unordered_map<Atom, std::vector<AtomUse>> uses;
  for (const Suspect& suspect : suspects) uses.insert({{suspect.atom, {}}, {suspect.meant, {}}});
  find_uses(module, uses);
  std::vector<Finding> findings;
  for (const Suspect& suspect : suspects) {
    const std::vector<AtomUse>& own = uses[suspect.atom];
    if (own.empty() || (!findings.empty() && findings.back().lone.atom == suspect.atom)) continue;
    const AtomUse& use = own[0];
    if (!(*use.function->body)[use.node].is_written() || !is_fault(own, suspect.slip, uses[suspect.meant]))
      continue;
    Finding finding = finding_for(use, suspect);
    if (own.back().function->body->file == use.function->body->file)
      add_repeats(finding, {(*own.back().function->body)[own.back().node].line});
    findings.push_back(std::move(finding));
  }
  return findings;
}

void drop_explained(std::vector<Finding>& misspellings, const std::vector<Finding>& others) {
  std::erase_if(misspellings, [&](const Finding& finding) {
    return std::any_of(others.begin(), others.end(), [&](const Finding& other) { return has_same_cause(other, finding); });
  });
}

}  // namespace beamty::checker
