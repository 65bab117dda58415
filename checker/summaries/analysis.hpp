// Typing one whole function once, within its own budget. If that runs out, `Analysis::unchecked` says so.
#pragma once

#include "checker/support/function_ref.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

/// The level that the function is checked at: a signature raises it to `gradual`.
Level level_of(const FunctionInfo& function);

/// Holds it against its callbacks, and against its spec if the world grants the parameters.
Analysis check_function(const FunctionInfo& function, const RunOptions& options);
/// The same, with a summary for its callers.
Analysis check_and_summarise(const FunctionInfo& function, const RunOptions& options);
/// Only a summary, as though it had no declared type.
Analysis summarise_body(const FunctionInfo& function, const RunOptions& options);
/// For the given parameters, holding each result against what its callers take.
Analysis check_for(const FunctionInfo& function, std::span<const Type> parameters, const RunOptions& options,
                   const Expectation& wanted);

/// The λ* rule: outside its domain the function returns within its codomain, or not at all.
bool is_strong(const FunctionInfo& function, std::span<const Type> deduced, const RunOptions& options);

/// Why something was left unchecked, in words.
std::string reason_for(const std::exception& error);
/// Does some work within the budget for code of that size. Says why if it had to be given up.
std::string attempt(std::size_t nodes, FunctionRef<void()> work);
/// An analysis that claims nothing.
Analysis given_up(const FunctionInfo& function, const std::exception& error);

}  // namespace beamty::checker
