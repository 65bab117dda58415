// What the callers of a private function can do with its result.
#pragma once

#include "checker/flow/call_graph.hpp"
#include "checker/problems/problem.hpp"

namespace beamty::checker {

struct Demand {
  Type taken;
  /// The other results that are no slip: failures that the callers are content to crash on.
  Type excused;
  const FunctionInfo* declarer = nullptr;  // a caller whose declared result, not a pattern, makes the demand
};

/// For the private functions without a declared type that may return more than any caller takes.
using Demands = std::unordered_map<const FunctionInfo*, Demand>;

Demands demands_in(const std::vector<Layer>& layers);

}  // namespace beamty::checker
