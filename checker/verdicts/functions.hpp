// The judgements on what a function's own body shows.
#pragma once

#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

struct Judgements {
  std::vector<Judgement> all;  // at the function's level
  std::string unchecked;       // why a part was given up on, if one was
};

/// Requires a body.
const Judgements& judgements_of(const FunctionInfo& function);

}  // namespace beamty::checker
