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
    read_option,  // a key that may well be absent
  };

  static constexpr std::uint32_t kAnywhere = 0;
  static constexpr std::uint32_t kAsKey = ~0U;

  const FunctionInfo* function = nullptr;
  core::NodeId node = 0;
  Role role = Role::value;
  /// The same for one position in tuples of one size. Else one of the two above.
  std::uint32_t place = kAnywhere;

  bool is_awaited() const { return role >= Role::in_clause; }
};

struct AtomCount {
  std::uint32_t in_code = 0;
  bool is_in_types = false;  // of this module, or of one that it uses
  bool is_field = false;
  bool is_name = false;  // of a function or record

  /// Twice counts too: a slip may have been copied.
  bool is_lone() const { return in_code <= 2 && !is_in_types && !is_field && !is_name; }
};
using AtomCounts = std::unordered_map<Atom, AtomCount>;
using AtomUses = std::unordered_map<Atom, std::vector<AtomUse>>;

/// Sorted.
std::vector<Atom> atoms_in_types(const core::Module& module);
AtomCounts count_atoms(const core::Module& module);
/// Fills in the uses of the atoms that `uses` has as keys.
void find_uses(const ModuleInfo& module, AtomUses& uses);

}  // namespace beamty::checker
