// The parts of a finding that do not depend on its cause.
#pragma once

#include "checker/finding.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// A finding with its code and place, at the function's first clause.
Finding finding_at(const FunctionInfo& function, Code code, Level level);
/// Adds nothing for an empty text.
void add_detail(Finding& finding, std::string label, std::string text);
/// Notes the other lines that have the same fault.
void add_repeats(Finding& finding, std::vector<std::uint32_t> lines);

}  // namespace beamty::checker
