// A callback of a generic server that returns its state without the tuple around it.
#pragma once

#include "checker/lints/guess.hpp"

namespace beamty::checker {

std::vector<BareState> bare_states_in(const ModuleInfo& module);

}  // namespace beamty::checker
