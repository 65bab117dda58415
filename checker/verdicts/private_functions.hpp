// What only the callers can tell of a private function.
#pragma once

#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

/// Types each private function again for the arguments that its module really passes. That adds judgements,
/// and shows some of those in `judgements` to rest on code alone. Returns the functions that it gave up on.
std::vector<std::pair<const FunctionInfo*, std::string>> judge_by_callers(const ModuleInfo& module,
                                                                          std::vector<Judgement>& judgements);

}  // namespace beamty::checker
