// `fun((...) -> Result)`. No type of the algebra gives a result to all arities, so the spec's text does.
#pragma once

#include "checker/typing/context.hpp"

namespace beamty::checker {

/// `Result`, if that is how the part is written.
std::optional<Type> result_at_any_arity(const Scheme& scheme, const Arm::Part& part);
/// What applying `function` gives, if it is a parameter that is declared so; else `dynamic()`.
Type result_of_declared_parameter(Context& context, NodeId function);
/// If the spec's result is declared so, holds what the `returned` functions give against it.
void check_returned_at_any_arity(Context& context, Type returned, const Problem& problem);

}  // namespace beamty::checker
