// From judgements to findings: the problem's own words, set in the light of its verdict and cause.
#pragma once

#include "checker/verdicts/approximations.hpp"
#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

/// The judgements, one or more, are of one function. Those that repeat one fault become one finding, and
/// are added to `repeats` one by one.
std::vector<Finding> findings_for(std::span<const Judgement> judgements,
                                  std::vector<std::vector<Finding>>& repeats);

std::string_view phrase_for(Concession concession);

}  // namespace beamty::checker
