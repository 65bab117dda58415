// From a function's problems to its findings.
#pragma once

#include "checker/declared/program.hpp"

namespace beamty::checker {

/// Those at the function's level. Requires a body.
const std::vector<Finding>& findings_of(const FunctionInfo& function);
/// The clauses of private functions that no call in the module can reach. Call after `findings_of`.
std::vector<Finding> find_uncalled_clauses(const ModuleInfo& module);

}  // namespace beamty::checker
