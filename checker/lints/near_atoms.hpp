// The rare atoms of a module that are one slip of the fingers away from another that it knows.
#pragma once

#include "checker/lints/atom_uses.hpp"

namespace beamty::checker {

struct NearAtom {
  Atom atom{};
  Atom meant{};
  AtomCount meant_count;
};

/// Sorted by atom, the likeliest `meant` first. The misspelt word is in no other atom of the module.
std::vector<NearAtom> near_atoms_in(const ModuleInfo& module);

}  // namespace beamty::checker
