// A function typed again for the arguments of one call. Over half of these runs repeat an earlier one.
#pragma once

#include "checker/typing/run.hpp"

namespace beamty::checker {

struct Specialisation {
  Type result;
  bool has_sound_path = false;  // these three as in `Run`
  bool has_broken_path = false;
  bool may_raise = false;
  std::shared_ptr<const Problem> failure;  // the first that is certain and not caught
};

/// Takes the same steps from the budget, and notes the same reliance, whether or not the answer was kept.
Specialisation specialise_for(const FunctionInfo& function, const Types& arguments,
                              const RunOptions& options);

/// For a function whose summary `is_loop`: its result, with the parameters grown until they hold each
/// round's.
Type result_of_loop(const FunctionInfo& function, const Types& parameters, const RunOptions& options);

}  // namespace beamty::checker
