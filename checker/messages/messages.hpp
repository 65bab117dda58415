// Puts problems into words.
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

Finding explain(const Problem& problem, const FunctionInfo& function);

}  // namespace beamty::checker
