// A callback of a generic server that returns its state without the tuple around it.
#pragma once

#include "checker/declared/program.hpp"
#include "checker/problem.hpp"

namespace beamty::checker {

std::vector<Problem> bare_states_returned_by(const FunctionInfo& function);

}  // namespace beamty::checker
