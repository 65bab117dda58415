// Checks of what a module declares, apart from its function bodies.
#pragma once

#include "checker/program/resolver.hpp"

namespace beamty::checker {

/// Undefined types, faulty signatures, behaviours, missing specs at `strict`, and, for a module without
/// debug info, its import table.
std::vector<Finding> check_declarations(const ModuleInfo& module);
Finding signature_finding(const FileError& fault);

/// The first name in `syntax` that stands for no type, in words; empty if there is none.
std::string find_unknown_name(const TypeSyntax& syntax, const ModuleInfo& user);

}  // namespace beamty::checker
