// Atoms that can meet nothing because they are misspelt.
#pragma once

#include "checker/lints/guess.hpp"

namespace beamty::checker {

std::vector<Misspelling> misspellings_in(const ModuleInfo& module);

}  // namespace beamty::checker
