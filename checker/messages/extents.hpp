// Describes the code that a finding is about, so that it can be found in the source (checker/landmark.hpp).
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

Extent extent_of(const FunctionInfo& function, NodeId node);
Extent extent_of(const FunctionInfo& function, const Problem& problem);
/// Of a type's name, which is at the finding's own line and column.
Extent extent_of(const core::TypeSyntax& type);

}  // namespace beamty::checker
