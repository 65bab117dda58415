// From one problem to its judgement.
#pragma once

#include "checker/verdicts/judgement.hpp"
#include "checker/verdicts/policy.hpp"

namespace beamty::checker {

/// Whether `other`, of another run, shows what `problem` does. Any certain failure at that place shows one.
bool shows(const Problem& other, const Problem& problem);

/// Nothing if it is no finding at the function's level. `inquiry` types the code in which it was found.
std::optional<Judgement> judge(const FunctionInfo& function, const Problem& problem, Inquiry& inquiry,
                               bool rests_on_callers = false);
/// For a problem that only `strict` has, whose grounds are of no interest.
Judgement judge_strict(const FunctionInfo& function, const Problem& problem);

}  // namespace beamty::checker
