// Puts problems into words.
#pragma once

#include "checker/declared/program.hpp"
#include "checker/problem.hpp"

namespace beamty::checker {

Finding explain(const Problem& problem, const FunctionInfo& function);

}  // namespace beamty::checker
