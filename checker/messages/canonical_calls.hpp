// One form for a call that releases of Elixir compile differently. Fingerprints rest on it, so it is fixed.
//   elem(pair, 0)            in the source, and in the debug info since 1.20
//   erlang:element(1, pair)  in the debug info before that, and here
#pragma once

#include <vector>

#include "core_erlang/core.hpp"

namespace beamty::checker {

struct CanonicalCall {
  core::FunctionName callee;
  std::vector<core::NodeId> arguments;
  bool counts_from_zero = false;  // the first argument does, and so is one less than the callee takes
};

CanonicalCall canonical_call(const core::Function& body, core::NodeId call);

}  // namespace beamty::checker
