// Where a clause returns one of its own parameters unchanged.
#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// The written results of the function's clauses, and of the `case`s that end them, that are just the
/// variable of the parameter at `position`.
std::vector<NodeId> returns_of_parameter(const core::Function& body, std::size_t position);

}  // namespace beamty::checker
