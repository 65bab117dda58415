// The words for a change that has been tried.
#pragma once

#include "checker/hints/hints.hpp"

namespace beamty::checker {

std::string phrase_for(const Hint& hint, const Judgement& judgement);

}  // namespace beamty::checker
