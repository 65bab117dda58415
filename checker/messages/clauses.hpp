// The lines under a finding about patterns: what they match, what they are given, and what comes before them.
#pragma once

#include "checker/finding.hpp"
#include "checker/messages/type_text.hpp"
#include "checker/problems/problem.hpp"

namespace beamty::checker {

/// For `NoMatch` and `DeadClause`.
void add_patterns(Finding& finding, std::string label, const Problem& problem, const FunctionInfo& function,
                  const TypeText& text);
/// For `NonExhaustive`.
std::string missing_values(const Problem& problem, const FunctionInfo& function, const TypeText& text);

}  // namespace beamty::checker
