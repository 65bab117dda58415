#include "checker/lints/lone_atoms.hpp"

#include <algorithm>
#include <mutex>
#include <unordered_map>
#include <unordered_set>

#include "checker/lints/slips.hpp"

namespace beamty::checker {
namespace {

/// The modules that make the same slip do not vouch for each other.
struct Suspicion {
  Atom word{};
  std::unordered_set<Atom> modules;
  bool is_made = false;
  bool is_awaited = false;
};
using Suspicions = std::unordered_map<Atom, Suspicion>;

Suspicions suspicions_in(std::span<std::vector<Finding>* const> reports) {
  Suspicions suspicions;
  for (const std::vector<Finding>* findings : reports) {
    for (const Finding& finding : *findings) {
      const LoneAtom& lone = finding.lone;
      if (lone.atom == Atom{}) continue;
      Suspicion& suspicion = suspicions[lone.atom];
      suspicion.word =
          std::max(suspicion.word, intern(misspelt_word(name_of(lone.atom), name_of(lone.meant))));
      suspicion.modules.insert(finding.module);
      (lone.is_awaited ? suspicion.is_awaited : suspicion.is_made) = true;
    }
  }
  std::erase_if(suspicions,
                [](const auto& entry) { return entry.second.is_made && entry.second.is_awaited; });
  return suspicions;
}

void drop_those_in_files(Suspicions& suspicions, const WordSearch& search) {
  std::vector<Atom> wanted;
  for (const auto& [atom, suspicion] : suspicions) wanted.insert(wanted.end(), {atom, suspicion.word});
  std::mutex lock;
  search(wanted, [&](Atom module, std::span<const Atom> found) {
    const auto is_found = [&](Atom name) {
      return std::find(found.begin(), found.end(), name) != found.end();
    };
    const std::lock_guard guard(lock);
    std::erase_if(suspicions, [&](const auto& entry) {
      return (is_found(entry.first) || is_found(entry.second.word)) && !entry.second.modules.contains(module);
    });
    return !suspicions.empty();
  });
}

}  // namespace

void drop_known_words(std::span<std::vector<Finding>* const> reports, const WordSearch& search) {
  Suspicions suspicions = suspicions_in(reports);
  if (!suspicions.empty()) drop_those_in_files(suspicions, search);
  for (std::vector<Finding>* findings : reports) {
    std::erase_if(*findings, [&](const Finding& finding) {
      if (finding.lone.atom == Atom{}) return false;
      // Of two lone atoms that should be one, either may be the slip. The one that is awaited is told.
      return !suspicions.contains(finding.lone.atom) ||
             (!finding.lone.is_awaited && suspicions.contains(finding.lone.meant));
    });
  }
}

}  // namespace beamty::checker
