// What is kept of each function for the search for risks.
#pragma once

#include "checker/risks/origins.hpp"
#include "checker/risks/risks.hpp"

namespace beamty::checker {

/// A value is followed out of this many nested calls at most.
constexpr std::size_t kLongestRoute = 4;
constexpr std::size_t kDeepestComputation = 3;

/// A value that a function is seen to give.
struct Made {
  std::vector<Site> route;  // from a place in the function, through calls, to where it is made
  Outline outline;

  /// Null for a value that is made on the spot.
  const Outline* given() const { return route.empty() ? nullptr : &outline; }
};

struct FunctionValues {
  Memo<Origins> origins;
  Memo<std::vector<NodeId>> parents;                          // by node
  std::array<Memo<std::vector<Made>>, kLongestRoute> made;    // by the length of the route, less one
  std::array<Memo<bool>, kDeepestComputation> only_computes;  // by the calls looked into
  Memo<std::vector<Made>> left_in_state;                      // by a callback
  Memo<Risks> risks;
};

inline const FunctionValues& values_of(const FunctionInfo& function) {
  return *function.values.get(function.question(Facet::origins),
                              [] { return std::make_unique<FunctionValues>(); });
}

}  // namespace beamty::checker
