// The places in a function where a value worth following appears.
#pragma once

#include <vector>

#include "checker/program/program.hpp"

namespace beamty::checker {

struct Origins {
  struct Place {
    NodeId node = kNoNode;
    /// Callers are only held to these. Other outcomes mostly answer one kind of request.
    bool means_failure = true;
    bool may_be_used = true;  // by anything in this function
  };

  std::vector<Place> makers;  // literals, and calls of library functions that may miss
  std::vector<Place> calls;   // of functions that a walk enters
};

const Origins& origins_in(const FunctionInfo& function);
/// The node, its parent, and so on to the root.
SmallVector<NodeId> way_up_from(const FunctionInfo& function, NodeId node);

/// Whether a node of this kind only puts its children together.
bool is_data(core::Kind kind);

}  // namespace beamty::checker
