// Where a value got its type.
#pragma once

#include <string>

#include "checker/program/premises.hpp"

namespace beamty::checker {

/// Empty if no person named it.
std::string variable_name(const core::Function& function, NodeId variable);
/// One sentence, or nothing where the expression speaks for itself. It blames no declaration but `premise`.
std::string describe_origin(const FunctionInfo& function, NodeId expression,
                            const std::optional<Premise>& premise);

}  // namespace beamty::checker
