// Puts problems into words.
#pragma once

#include "checker/declared/program.hpp"
#include "checker/messages/type_text.hpp"
#include "checker/problem.hpp"

namespace beamty::checker {

Finding explain(const Problem& problem, const FunctionInfo& function);

/// A finding with its code and place, at the function's first clause.
Finding finding_at(const FunctionInfo& function, Code code, Level level);
/// Adds `expected`, `given`, the part that differs and a hint.
void add_comparison(Finding& finding, Type expected, Type given, bool is_certain, const TypeText& text);
/// Notes the other lines that have the same fault.
void add_repeats(Finding& finding, std::vector<std::uint32_t> lines);
/// The message and hint for a call to a function or module that does not exist.
void explain_undefined(Finding& finding, const core::FunctionName& name, const ModuleInfo& user);

}  // namespace beamty::checker
