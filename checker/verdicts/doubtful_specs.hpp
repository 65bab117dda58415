// Specs that their own function does not bear out. A finding that rests on one is not the caller's fault.
#pragma once

#include <vector>

#include "core_erlang/type_syntax.hpp"

namespace beamty::checker {

struct FunctionInfo;

/// Whether the spec says that the result can only be one of the arguments, as `(atom(), T) -> T` does.
bool claims_to_echo(const core::Spec& spec);

std::vector<const FunctionInfo*> doubtful_callees(const FunctionInfo& function);

/// The callees in the same module whose specs say what they pass to a function argument, while their bodies
/// pass values that are not known to be that. No other tool checks this part of a spec.
std::vector<const FunctionInfo*> unproven_appliers(const FunctionInfo& function);

}  // namespace beamty::checker
