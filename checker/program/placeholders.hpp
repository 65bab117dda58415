// A module that the program compiles anew while it runs. What is in sight only holds its name's place:
//
//   -module(hooks).                       % in the same application:
//   run(_Hook, _Arguments) -> no_hook.    %   Binary = generate(hooks, Plugins), code:load_binary(...)
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// Whether its body only stands in for native code.
bool is_stub(const core::Function& function);

/// Whether the module declares nothing, takes arguments, and neither tests them nor calls another module.
bool is_hollow(const core::Module& module);

/// Whether it is hollow, and its application both loads code and passes the module's name around.
bool is_placeholder(const ModuleInfo& module);

}  // namespace beamty::checker
