// The message and hint for a call to a function or module that does not exist.
#pragma once

#include "checker/finding.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

void explain_undefined(Finding& finding, const core::FunctionName& name, const ModuleInfo& user);

}  // namespace beamty::checker
