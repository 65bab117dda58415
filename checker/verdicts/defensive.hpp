// Code that is there in case something else goes wrong, and so may be unreachable on purpose.
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

/// Whether the clause has neither a pattern that can fail nor a guard.
bool is_catch_all(const core::Function& body, NodeId clause);
/// A dead clause that is a catch-all, a type test, or one that raises and comes on top of the expected tags.
bool is_defensive_clause(const FunctionInfo& function, const Problem& problem);
/// `x == nil` and its like are how a function guards against callers that ignore its spec.
bool is_defensive_comparison(const Problem& problem);
/// A record with `'_'` in a field, given where that record is expected, is a match pattern on its way to ETS.
/// A field that is declared to allow `'_'` holds it in such patterns alone.
bool is_about_match_pattern(const Problem& problem);
/// A clause for `[]`, `<<>>`, `nil`, `undefined` or a boolean makes a helper total, needed today or not,
/// unless it mistakes one kind of text for the other.
bool is_for_completeness(const core::Function& body, const Problem& problem);

}  // namespace beamty::checker
