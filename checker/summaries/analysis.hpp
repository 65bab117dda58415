// Checking whole functions, callees first.
#pragma once

#include "checker/typing/run.hpp"

namespace beamty::checker {

/// Analyses the function, and before it all that its type rests on, unless some thread already has.
const Analysis& analysis_of(const FunctionInfo& function);

/// The level that the function is checked at: a signature raises it to `gradual`.
Level level_of(const FunctionInfo& function);
/// The steps that one pass over the function may take.
std::uint64_t budget_for(const FunctionInfo& function);

/// Types the function again with dynamic parameters and less trust, after `analysis_of`.
Analysis analyse_sceptically(const FunctionInfo& function, Trust trust);
/// The same for the given parameters, holding each result against what the callers take. If the budget runs
/// out, no problem is found.
Analysis analyse_for(const FunctionInfo& function, std::span<const Type> parameters, RunOptions options,
                     Type wanted = term());
/// Types the function again, at any level and without believing the specs of some callees, after
/// `analysis_of`.
Analysis analyse_again(const FunctionInfo& function, Level level,
                       std::span<const FunctionInfo* const> distrusted = {});
/// The λ* rule: outside its domain the function returns within its codomain, or not at all.
bool is_strong(const FunctionInfo& function, Cycle* cycle);

}  // namespace beamty::checker
