// The declared or inferred types of functions, as text.
#pragma once

#include "checker/program/program.hpp"
#include "checker/queries/answers.hpp"

namespace beamty::checker {

/// Requires a body.
FunctionDescription describe_function(const FunctionInfo& function);

}  // namespace beamty::checker
