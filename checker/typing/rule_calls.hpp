// Lets a built-in rule work on a call.
#pragma once

#include "checker/typing/context.hpp"
#include "checker/typing/operand.hpp"

namespace beamty::checker {

Type call_rule(Context& context, NodeId site, const Callee& callee, std::span<Operand> arguments);

}  // namespace beamty::checker
