// A problem that is a finding, with what it means and what it rests on.
#pragma once

#include "checker/contracts/breaches.hpp"

namespace beamty::checker {

struct Judgement {
  const FunctionInfo* function = nullptr;
  Problem problem;
  Level level = Level::definite;
  Verdict verdict = Verdict::fails;
  bool rests_on_callers = false;  // it holds for the arguments that a private function is given
  bool is_undetermined = false;   // a budget ran out before its grounds were found

  std::optional<fault::FailsInside> fails_inside;  // where in the callee, if only its body shows that

  std::optional<Premise> cause;
  bool breaks_cause = false;                 // otherwise it follows from it
  const TypeAlias* type_at_fault = nullptr;  // inside the cause
  std::optional<Premise> also_rests_on;
  std::vector<Breach> refutations;  // of the cause
  bool is_cured_by_correction = false;
};

}  // namespace beamty::checker
