// The parts of a finding that do not depend on its cause.
#pragma once

#include "checker/finding.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// A finding with its code and place, at the function's first clause.
Finding finding_at(const FunctionInfo& function, Code code, Level level);
/// Elixir keeps no position for a pair or a list, so one that holds code is shown where that code is.
NodeId placed_node(const FunctionInfo& function, NodeId node);
/// As `user` would write it.
std::string written_function(const core::FunctionName& name, const ModuleInfo& user);
/// Adds nothing for an empty text.
void add_detail(Finding& finding, std::string label, std::string text);
/// Notes the other lines that have the same fault.
void add_repeats(Finding& finding, std::vector<std::uint32_t> lines);

}  // namespace beamty::checker
