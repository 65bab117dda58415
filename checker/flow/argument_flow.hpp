// Types a module's private functions for the arguments that they are called with.
#pragma once

#include "checker/flow/call_graph.hpp"
#include "checker/flow/result_demands.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

using ProblemsByFunction = std::unordered_map<const FunctionInfo*, std::vector<Problem>>;

/// All functions must have been analysed. One whose parameters and demand say nothing has no problems here.
ProblemsByFunction follow_arguments(const std::vector<Layer>& layers, const Demands& demands, Trust trust);

}  // namespace beamty::checker
