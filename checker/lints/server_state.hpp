// A callback of a generic server that returns its state without the tuple around it.
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

std::vector<Problem> bare_states_returned_by(const FunctionInfo& function);

}  // namespace beamty::checker
