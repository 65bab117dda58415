// Where a value got its type.
#pragma once

#include <string>

#include "checker/program/program.hpp"
#include "checker/types/print.hpp"

namespace beamty::checker {

/// Empty if no person named it.
std::string variable_name(const core::Function& function, NodeId variable);
/// One sentence, or nothing where the expression speaks for itself.
std::string describe_origin(const FunctionInfo& function, NodeId expression, types::Syntax syntax);

/// The function whose result the expression is, or is a part of; null if there is none.
const FunctionInfo* source_function(const FunctionInfo& function, NodeId expression);

}  // namespace beamty::checker
