// The message for a call to a function or module that does not exist.
#pragma once

#include "checker/finding.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

void explain_undefined(Finding& finding, const core::FunctionName& name, const ModuleInfo& user);
/// For a module that is no slip for another.
std::string note_on_missing(Atom module, const ModuleInfo& user);

}  // namespace beamty::checker
