// Atoms that can meet nothing because they are misspelt.
#pragma once

#include "checker/declared/program.hpp"

namespace beamty::checker {

/// Each finding has a `LoneAtom`. None repeats the cause of a definite one in `others`.
std::vector<Finding> check_spelling(const ModuleInfo& module, const std::vector<Finding>& others);

}  // namespace beamty::checker
