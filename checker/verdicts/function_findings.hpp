// From a function's problems to its findings.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// Those at the function's level. Requires a body.
const std::vector<Finding>& findings_of(const FunctionInfo& function);

}  // namespace beamty::checker
