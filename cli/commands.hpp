// The commands. A new one needs a function here and a row in the table in `commands.cpp`.
#pragma once

#include <string>
#include <vector>

#include "cli/options.hpp"

namespace beamty::cli {

/// The whole program. Needs a stack of `Checker::kStackSize`.
[[noreturn]] void run(std::vector<std::string> arguments);

// Each ends the process itself through `exit_now`, while all that it built is still alive, or throws
// `UsageError`.
[[noreturn]] void run_check(const Options& options);
[[noreturn]] void run_types(const Options& options);
[[noreturn]] void run_subtype(const Options& options);
[[noreturn]] void run_dump(const Options& options);

}  // namespace beamty::cli
