// What a finding rests on, by name and place.
#pragma once

#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

/// The declaration or the missing function, if there is one to name.
std::optional<Cause> cause_of(const Judgement& judgement);
Cause cause_of(const Premise& premise);
/// `the spec of Shop.Tax.rate/1`
std::string phrase_for(const Cause& cause);

}  // namespace beamty::checker
