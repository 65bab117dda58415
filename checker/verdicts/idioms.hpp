// Code that looks like a fault but is written so on purpose. The policy table says what each kind means.
#pragma once

#include "checker/flow/result_demands.hpp"
#include "checker/program/premise.hpp"

namespace beamty::checker {

/// Where else a macro has put the same source text.
std::vector<NodeId> copies_of(const core::Function& body, NodeId node);

/// Whether the clause has neither a pattern that can fail nor a guard.
bool is_catch_all(const core::Function& body, NodeId clause);
/// A dead clause that is a catch-all, a type test, or one that raises and comes on top of the expected tags.
bool is_guarding_clause(const FunctionInfo& function, const Problem& problem);
/// `x == nil` and its like are how a function guards against callers that ignore its spec.
bool is_defensive_comparison(const Problem& problem);
/// A record with `'_'` in a field, given where that record is expected, is a match pattern on its way to ETS.
/// A field that is declared to allow `'_'` holds it in such patterns alone.
bool is_about_match_pattern(const Problem& problem);
/// A wrong result that only arguments outside the callback's own parameters lead to:
///   def trim(%Hedge{} = hedge), do: {:ok, shorter(hedge)}
///   def trim(other), do: {:ok, other}
bool is_beyond_callback(const FunctionInfo& function, const Problem& problem);
/// Other modules may know of values that a header, or a type of theirs, fails to list.
/// Gives all values of the declared kinds for such a field, and `none()` for any other premise.
Type spare_values_of(const Premise& premise);
/// `{error, closed}` against `{error, timeout}`, but not against `{error, _, _}`.
bool differs_only_in_constants(const Problem& problem);
/// Whether the problem is that no clause of the function takes anything that it is given.
bool takes_nothing_declared(const FunctionInfo& function, const Problem& problem);

// For the problems that only a private function's callers bring out.

/// Whether the function merely provides for more than today's callers pass.
bool is_general_helper(const FunctionInfo& function, const Problem& problem);
/// For a result that no caller takes: whether it is a slip, and made here.
///   size_of("") -> 0;                      a slip, under `{ok, Size} = size_of(Path)`
///   size_of(dir) -> {error, is_dir};       what that match is meant to crash on
bool is_botched_here(const FunctionInfo& function, const Problem& problem, const Demands& demands);

}  // namespace beamty::checker
