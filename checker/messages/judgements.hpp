// From judgements to findings: the problem's own words, set in the light of its verdict and cause.
#pragma once

#include "checker/verdicts/approximations.hpp"
#include "checker/verdicts/judgement.hpp"

namespace beamty::checker {

/// The judgements of one function must stand together. Those that repeat one fault become one finding.
std::vector<Finding> findings_for(std::span<const Judgement> judgements);

std::string_view phrase_for(Concession concession);

}  // namespace beamty::checker
