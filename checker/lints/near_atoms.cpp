#include "checker/lints/near_atoms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "checker/builtins/callee.hpp"
#include "checker/lints/atom_uses.hpp"
#include "checker/program/behaviours.hpp"

namespace beamty::checker {
namespace {

/// Below these lengths, the slip often gives another word.
constexpr std::size_t kShortestDoubled = 5;
constexpr std::size_t kShortestInserted = 9;

bool is_letter(char letter) { return (letter >= 'a' && letter <= 'z') || letter == '_'; }

/// Atoms that the runtime, OTP and most libraries make and await, whether or not the module names them.
constexpr std::string_view kCommonAtoms =
    "action address after args async atom attribute badarg badarith badkey badmap badmatch binary body "
    "buffer call callback cancel cast channel client close closed code command config connect connection "
    "cont context continue count data debug default delete depth description disabled done eacces eaddrinuse "
    "econnrefused econnreset eexist einval empty enabled encoding enoent enotsup error etimedout event exit "
    "false family file filter flags float format function global halt handler header headers hibernate host "
    "ignore index infinity info input insert integer interval invalid killed label length level limit line "
    "list local message meta metadata method mode module name noconnection node nomatch none noproc noreply "
    "normal not_found number nxdomain offset open options output owner params parent path payload pending "
    "permanent port prefix priority process queue read reason reference reply request response restart "
    "result return server session shutdown size socket source start state status stop strategy string "
    "success supervisor sync table target temporary text time timeout token tokens transient true tuple type "
    "undef undefined unicode unknown update user value values version warning worker write";

const std::vector<Atom>& common_atoms() {
  static const std::vector<Atom> atoms = [] {
    std::vector<Atom> all;
    for (std::size_t start = 0; start < kCommonAtoms.size();) {
      const std::size_t end = std::min(kCommonAtoms.find(' ', start), kCommonAtoms.size());
      all.push_back(intern(kCommonAtoms.substr(start, end - start)));
      start = end + 1;
    }
    return all;
  }();
  return atoms;
}

/// Counts names by a sum over their letters, which a swap keeps and a deletion changes by one term. It rules
/// out most neighbours before they are spelt.
class LetterSums {
 public:
  void add(std::uint32_t sum) { (once_[sum % kSize] ? twice_ : once_).set(sum % kSize); }
  bool has(std::uint32_t sum) const { return once_[sum % kSize]; }
  bool has_twice(std::uint32_t sum) const { return twice_[sum % kSize]; }

 private:
  static constexpr std::size_t kSize = 1U << 15U;
  std::bitset<kSize> once_;
  std::bitset<kSize> twice_;
};

/// Words and usual abbreviations that are one swap or one doubled letter away from another.
constexpr std::string_view kRealWords =
    " acme alter altitude angel angle anno anon arise arises arising baht bath beat best beta bets board "
    "boost boots boyd broad came carve casual cation cats causal center centre choose cloud cnot coed "
    "compiles complaint compliant complies conns corps cost cots could crave crops dairy dest dets diary "
    "dies discreet discrete east eats ehlo exist exits fiber fibre field filed filled fires fist fits form "
    "forms frags fries from gary gist gray hello helo hots iter last later latitude lats latter lien liter "
    "litre lits loose lost lots marco marital martial meat meter metre mono moon nano pairs paris perf pref "
    "prep prot quiet quite rags reps resp retired retires retried retries sacred salt scared sign silver "
    "sing slat sliver strat suer there three tier tiers tire tired tires trail trial tried tries uint unit "
    "united untied warp warps wrap wraps ";

/// Whether the letters around `index` may well be meant: `no_load` is no slip for `on_load`, nor `trial`
/// for `trail`.
bool is_within_real_word(std::string_view name, std::size_t index) {
  if (name[index] == '_' || name[index - 1] == '_' || name.size() <= 2) return false;
  const std::size_t start = name.rfind('_', index) + 1;
  const std::string_view word = name.substr(start, name.find('_', index) - start);
  return word.size() <= 2 || kRealWords.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

template <typename Visit>
void for_each_neighbour(std::string_view name, const LetterSums& sums,
                        const std::unordered_map<Atom, AtomCount>& known, const Visit& visit) {
  const std::uint32_t sum = letter_sum(name);
  std::string other;
  for (std::size_t index = 1; index < name.size(); ++index) {
    if (!is_letter(name[index]) || !is_letter(name[index - 1])) continue;
    const bool is_repeat = name[index] == name[index - 1];
    if (!is_repeat && sums.has_twice(sum)) {
      other = name;
      std::swap(other[index - 1], other[index]);
      const Atom swapped{hash_text(other)};
      if (known.contains(swapped) && !is_within_real_word(name, index)) visit(swapped, Slip::swapped);
    }
    if (!sums.has(sum - letter_sum(name.substr(index, 1)))) continue;
    const bool is_inside_word =
        index + 1 < name.size() && name.substr(index - 1, 3).find('_') == std::string_view::npos;
    if (is_repeat ? name.size() >= kShortestDoubled : is_inside_word && name.size() >= kShortestInserted) {
      other = name;
      const Slip doubling = index + 1 == name.size() ? Slip::doubled_at_end : Slip::doubled;
      const Atom shorter{hash_text(other.erase(index, 1))};
      if (known.contains(shorter) && !(is_repeat && is_within_real_word(name, index)))
        visit(shorter, is_repeat ? doubling : Slip::inserted);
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
        entries.emplace_back(letter_sum(name_of(atom)), atom);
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
    if (!count.is_lone() || name_of(atom).size() < kShortestSwapped) continue;
    const std::uint32_t sum = letter_sum(name_of(atom));
    for (const auto vocabulary : vocabularies) {
      auto entry = std::lower_bound(vocabulary.begin(), vocabulary.end(), std::pair(sum, Atom{}));
      for (; entry != vocabulary.end() && entry->first == sum; ++entry) borrowed.push_back(entry->second);
    }
  }
  for (const Atom atom : borrowed) counts[atom].is_declared = true;
}

}  // namespace

std::vector<Suspect> suspects_in(const ModuleInfo& module) {
  auto counts = count_atoms(*module.core);
  for (const Atom atom : common_atoms()) counts[atom].is_declared = true;
  borrow_anagrams(module, counts);
  LetterSums sums;
  for (const auto& entry : counts) sums.add(letter_sum(name_of(entry.first)));
  std::vector<Suspect> suspects;
  for (const auto& entry : counts) {
    const std::string_view name = name_of(entry.first);
    if (name.empty() || !is_letter(name[0])) continue;
    for_each_neighbour(name, sums, counts, [&](Atom neighbour, Slip slip) {
      if (entry.second.is_lone()) suspects.push_back({entry.first, neighbour, slip});
      if (counts.at(neighbour).is_lone() && slip != Slip::swapped)
        suspects.push_back({neighbour, entry.first, slip});
    });
  }
  std::sort(suspects.begin(), suspects.end(), [](const Suspect& left, const Suspect& right) {
    return std::tuple(left.atom, left.slip, left.meant) < std::tuple(right.atom, right.slip, right.meant);
  });
  return suspects;
}

}  // namespace beamty::checker
