// Puts problems into words.
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// The problem's own words, as though it rested on code alone. `by_callers`: for the arguments that a private
/// function is given.
Finding explain(const Problem& problem, const FunctionInfo& function, bool by_callers);

}  // namespace beamty::checker
