// The declared or inferred types of functions, as text.
#pragma once

#include "checker/checker.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// Requires a body.
FunctionDescription describe_function(const FunctionInfo& function);

}  // namespace beamty::checker
