// An atom that occurs once in all the code in sight is either never made or never matched. That alone is
// common: it may come from a file, or go to a log. It is suspect if an atom that is one slip away would make
// sense in its place. No rule here asks which kind of slip it is.
#include "checker/lints/misspelt_atoms.hpp"

#include <algorithm>

#include "checker/lints/near_atoms.hpp"
#include "checker/lints/provenance.hpp"
#include "checker/lints/slips.hpp"

namespace beamty::checker {
namespace {

using Role = AtomUse::Role;
using Uses = std::span<const AtomUse>;

constexpr std::ptrdiff_t kOften = 2;

std::ptrdiff_t count_in_place(const AtomUse& use, Uses others) {
  return std::count_if(others.begin(), others.end(),
                       [&](const AtomUse& other) { return other.place == use.place; });
}

/// Whoever wrote these saw both spellings:
///
///   state(cancelled) -> off; state(canceled) -> off.
///   #{favourite => maps:get(favorite, Fields)}
bool stands_beside(const AtomUse& use, Uses meant) {
  const auto is_here = [&](const AtomUse& other) { return other.function == use.function; };
  const auto is_alike_here = [&](const AtomUse& other) {
    return is_here(other) && other.is_awaited() == use.is_awaited() && other.place == use.place;
  };
  return (meant.size() == 1 && is_here(meant[0])) ||
         std::count_if(meant.begin(), meant.end(), is_alike_here) == 1;
}

/// `#state{favourite = proplists:get_value(favorite, Options)}` stands beside too.
bool sets_field(const core::Function& body, Atom field) {
  return std::any_of(body.nodes.begin(), body.nodes.end(), [&](const core::Node& node) {
    return node.kind == core::Kind::field && node.atom() == field;
  });
}

/// Any two atoms may be outside tuples and keys, so that only counts for one that the module uses often.
bool shares_place(const AtomUse& use, const AtomUse& other, const NearAtom& near) {
  return other.place == use.place && (use.place != AtomUse::kAnywhere || !near.meant_count.is_lone());
}

/// The less is known of where the value comes from, the more it takes to say that it holds `meant`.
bool would_be_given(const AtomUse& use, const NearAtom& near, Uses meant, Provenances& provenances) {
  const AtomCount& count = near.meant_count;
  const auto shows_meant = [&](const AtomUse& other) {
    // Callers choose options, whatever keys the module writes.
    return shares_place(use, other, near) &&
           (other.is_awaited() ? !count.is_lone() : use.role != Role::read_option);
  };
  switch (provenances.of(use)) {
    case Provenance::own_code: return !meant.empty() || count.is_in_types;
    case Provenance::handed_in:
      return count.is_in_types || std::any_of(meant.begin(), meant.end(), shows_meant) ||
             (count.is_field && use.place == AtomUse::kAsKey && !sets_field(*use.function->body, near.meant));
    case Provenance::other_module: return count.is_in_types;
    default: return false;
  }
}

/// An atom that is only made may be for a reader of text. Something must be ready for `meant`, or the module
/// must often make that in the same place.
bool would_be_taken(const AtomUse& use, const NearAtom& near, Uses meant, Provenances& provenances) {
  const auto takes = [&](const AtomUse& other) {
    if (!other.is_awaited()) return false;
    const Provenance provenance = provenances.of(other);
    const bool fits = other.role == Role::read_option
                          ? use.place != AtomUse::kAnywhere && !near.meant_count.is_lone()
                          : shares_place(use, other, near);
    return provenance == Provenance::own_code || (provenance == Provenance::handed_in && fits);
  };
  const auto is_made_alike = [&](const AtomUse& other) {
    return !other.is_awaited() && other.place == use.place;
  };
  return near.meant_count.is_in_types || near.meant_count.is_name ||
         std::count_if(meant.begin(), meant.end(), is_made_alike) >= kOften ||
         std::any_of(meant.begin(), meant.end(), takes);
}

/// For names that may well be different words: the module must make one just where it awaits the other, in
/// values that are its own, or as a key that is required.
bool has_counterpart(const AtomUse& use, Uses meant, Provenances& provenances) {
  return std::any_of(meant.begin(), meant.end(), [&](const AtomUse& other) {
    if (other.is_awaited() == use.is_awaited() || other.place != use.place) return false;
    const AtomUse& awaited = use.is_awaited() ? use : other;
    const bool is_required_key = awaited.place == AtomUse::kAsKey && awaited.role != Role::read_option;
    return provenances.of(awaited) <= (is_required_key ? Provenance::handed_in : Provenance::own_code);
  });
}

/// Where nothing makes what the other clauses wait for either, the values come from elsewhere.
///
///   number(mon) -> 1; number(tue) -> 2; number(wed) -> 3.
bool is_in_table(const AtomUse& use, const ModuleInfo& module) {
  if (use.role != Role::in_clause) return false;
  AtomUses uses;
  for (const auto& [atom, count] : count_atoms(*module.core)) {
    if (count.is_lone()) uses[atom];
  }
  find_uses(module, uses);
  const auto is_alike = [&](const AtomUse& other) {
    return other.function == use.function && other.role == use.role && other.place == use.place &&
           other.node != use.node;
  };
  return std::count_if(uses.begin(), uses.end(), [&](const auto& entry) {
           return std::any_of(entry.second.begin(), entry.second.end(), is_alike) &&
                  std::all_of(entry.second.begin(), entry.second.end(), std::mem_fn(&AtomUse::is_awaited));
         }) >= kOften;
}

bool is_suspect(const NearAtom& near, Uses own, Uses meant, Provenances& provenances) {
  if (own.empty() || (own.size() > 1 && meant.size() <= own.size())) return false;
  const Likeness likeness = likeness_of(name_of(near.atom), name_of(near.meant));
  return std::all_of(own.begin(), own.end(), [&](const AtomUse& use) {
    // One that is both made and awaited meets itself.
    if (use.is_awaited() != own[0].is_awaited()) return false;
    if (!(*use.function->body)[use.node].is_written() || stands_beside(use, meant)) return false;
    if (likeness == Likeness::prefixed ||
        (likeness == Likeness::short_names && count_in_place(use, meant) < kOften))
      return has_counterpart(use, meant, provenances);
    return use.is_awaited() ? would_be_given(use, near, meant, provenances)
                            : would_be_taken(use, near, meant, provenances);
  });
}

}  // namespace

std::vector<Misspelling> misspellings_in(const ModuleInfo& module) {
  const std::vector<NearAtom> near_atoms = near_atoms_in(module);
  if (near_atoms.empty()) return {};
  AtomUses uses;
  for (const NearAtom& near : near_atoms) uses.insert({{near.atom, {}}, {near.meant, {}}});
  find_uses(module, uses);
  Provenances provenances(module);
  std::vector<Misspelling> found;
  for (const NearAtom& near : near_atoms) {
    const std::vector<AtomUse>& own = uses[near.atom];
    if ((!found.empty() && found.back().atom == near.atom) ||
        !is_suspect(near, own, uses[near.meant], provenances) ||
        (likeness_of(name_of(near.atom), name_of(near.meant)) != Likeness::striking &&
         is_in_table(own[0], module)))
      continue;
    const core::Function& last = *own.back().function->body;
    const bool is_repeated = own.size() > 1 && last.file == own[0].function->body->file;
    found.push_back({own[0], near.atom, near.meant, is_repeated ? last[own.back().node].line : 0});
  }
  return found;
}

}  // namespace beamty::checker
