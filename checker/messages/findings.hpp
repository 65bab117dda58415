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
/// `a, b and 3 more`
std::string listed(std::span<const std::string> items, std::size_t most);
/// `line 3`, `lines 3, 8`
std::string lines_text(std::vector<std::uint32_t> lines);
/// Adds nothing for an empty text. A label appears once, so a second text goes after the first.
void add_detail(Finding& finding, std::string label, std::string text);
/// Notes the other lines that have the same fault.
void add_repeats(Finding& finding, std::vector<std::uint32_t> lines);

}  // namespace beamty::checker
