// What only the callers can tell of a private function.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// Types each private function again for the arguments that its module really passes. Requires `analysis_of`
/// for all functions of the module.
std::vector<Finding> check_private_functions(const ModuleInfo& module);

}  // namespace beamty::checker
