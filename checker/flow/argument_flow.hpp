// Types a module's private functions for the arguments that they are called with.
#pragma once

#include "checker/flow/call_graph.hpp"
#include "checker/flow/result_demands.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

struct Flow {
  /// A function whose parameters and demand say nothing has no problems here.
  std::unordered_map<const FunctionInfo*, std::vector<Problem>> problems;
  std::vector<std::pair<const FunctionInfo*, std::string>> unchecked;  // with the reason
};

Flow follow_arguments(const std::vector<Layer>& layers, const Demands& demands, const RunOptions& options);

}  // namespace beamty::checker
