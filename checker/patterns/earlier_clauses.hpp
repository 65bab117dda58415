// Where a clause stands among its neighbours, for telling why it is never taken.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// The clauses directly under `node`; if that is a clause itself, it and its neighbours.
std::vector<NodeId> clauses_at(const core::Function& body, NodeId node);
/// The positions at which some clause has a pattern or a guard that can fail.
std::vector<std::uint32_t> tested_positions(const core::Function& body, std::span<const NodeId> clauses);
/// The earlier clauses that leave nothing for this one. `given` is a tuple with a type for each of its
/// patterns.
std::vector<NodeId> clauses_covering(const FunctionInfo& function, NodeId clause, Type given);

}  // namespace beamty::checker
