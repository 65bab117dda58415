// The arities that Elixir makes for a function with default arguments.
#pragma once

#include <vector>

#include "core_erlang/core.hpp"

namespace beamty::checker {

/// For `f(a, c) -> f(a, default, c)`: the positions in the full arity that the parameters go to.
std::vector<std::size_t> forwarded_positions(const core::Function& function);

}  // namespace beamty::checker
