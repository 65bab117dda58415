// Where a module's code makes each atom, and where it waits for one.
#pragma once

#include <unordered_map>

#include "core_erlang/module.hpp"

namespace beamty::checker {

struct FunctionInfo;
struct ModuleInfo;

struct AtomUse {
  enum class Role : std::uint8_t {
    value,
    written_key,
    // The rest need the atom to come from elsewhere.
    in_clause,
    in_match,
    compared,
    read_key,
  };

  const FunctionInfo* function = nullptr;
  core::NodeId node = 0;
  Role role = Role::value;
  /// The same for one position in tuples of one size. Else `kAsKey`, or 0 for any other place.
  std::uint32_t place = 0;

  static constexpr std::uint32_t kAsKey = ~0U;

  bool is_awaited() const { return role >= Role::in_clause; }
};

struct AtomCount {
  std::uint32_t in_code = 0;
  bool is_declared = false;  // in a type, or as the name of a function, record or field

  /// Twice counts too: a slip may have been copied.
  bool is_lone() const { return in_code <= 2 && !is_declared; }
};

/// The same for names with the same letters, in any order. That of a whole is the sum of those of its parts.
std::uint32_t letter_sum(std::string_view name);
/// Below this length, a swap of two letters often gives another name.
constexpr std::size_t kShortestSwapped = 4;

/// Sorted.
std::vector<Atom> atoms_in_types(const core::Module& module);
std::unordered_map<Atom, AtomCount> count_atoms(const core::Module& module);
/// Fills in the uses of the atoms that `uses` has as keys.
void find_uses(const ModuleInfo& module, std::unordered_map<Atom, std::vector<AtomUse>>& uses);

}  // namespace beamty::checker
