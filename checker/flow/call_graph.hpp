// The calls among a module's own functions.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

using Component = std::vector<const FunctionInfo*>;
/// Components that do not call each other, and whose callers are all in earlier layers.
using Layer = std::vector<Component>;

/// The cycles of the calls to private functions, callers first.
std::vector<Layer> layers_of(const ModuleInfo& module);
/// Only the components from which one of `targets` can be reached.
std::vector<Layer> leading_to(std::vector<Layer> layers, const Component& targets);

}  // namespace beamty::checker
