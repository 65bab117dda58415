// An atom that occurs once in all the code in sight is either never made or never matched. That alone is
// common: it may come from a file, or go to a log. It is a fault if the module knows an atom that is a slip
// of the fingers away.
#include "checker/lints/misspelt_atoms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checker/lints/atom_uses.hpp"
#include "checker/lints/near_atoms.hpp"
#include "checker/messages/findings.hpp"
#include "checker/messages/type_text.hpp"

namespace beamty::checker {
namespace {

using Role = AtomUse::Role;

/// A short name is one swap away from many others, so it must also stand where the other often does. In a
/// tuple that is only made, it may be meant as the opposite: `ko` for `ok`.
bool stands_in_for(const AtomUse& use, std::span<const AtomUse> meant) {
  constexpr std::ptrdiff_t kOften = 2;
  const auto is_in_same_place = [&](const AtomUse& other) { return other.place == use.place; };
  return use.place != 0 && (use.is_awaited() || use.place == AtomUse::kAsKey) &&
         std::count_if(meant.begin(), meant.end(), is_in_same_place) >= kOften;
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
  const bool may_be_variant = slip == Slip::doubled || slip == Slip::inserted;
  if (some(is_beside) && (may_be_variant || meant.size() == 1)) return false;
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
    finding.details = {{"note", "this holds for all the modules in sight"},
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
    if (name_of(suspect.atom).size() < kShortestSwapped && !stands_in_for(use, uses[suspect.meant])) continue;
    Finding finding = finding_for(use, suspect);
    if (own.back().function->body->file == use.function->body->file)
      add_repeats(finding, {(*own.back().function->body)[own.back().node].line});
    findings.push_back(std::move(finding));
  }
  return findings;
}

void drop_explained(std::vector<Finding>& misspellings, const std::vector<Finding>& others) {
  std::erase_if(misspellings, [&](const Finding& finding) {
    return std::any_of(others.begin(), others.end(),
                       [&](const Finding& other) { return has_same_cause(other, finding); });
  });
}

}  // namespace beamty::checker
