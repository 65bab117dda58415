// Atoms that can meet nothing because they are misspelt.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// Each finding has a `LoneAtom`.
std::vector<Finding> check_spelling(const ModuleInfo& module);
/// Drops those whose slip the types have already shown, in a definite finding among `others`.
void drop_explained(std::vector<Finding>& misspellings, const std::vector<Finding>& others);

}  // namespace beamty::checker
