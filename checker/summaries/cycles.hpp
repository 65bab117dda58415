// Summaries of functions that call each other.
#pragma once

#include "checker/support/function_ref.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

using Summariser = FunctionRef<Analysis(const FunctionInfo&, Cycle*)>;

/// For one component of the call graph, all of whose callees are done. Sorts `members`, and answers in that
/// order.
std::vector<Analysis> summarise_component(std::span<const FunctionInfo*> members, bool is_cyclic,
                                          Summariser summarise);

}  // namespace beamty::checker
