// The smallest change that makes a refuted declaration true, with types as a person would write them.
#pragma once

#include "checker/correction.hpp"
#include "checker/program/premise.hpp"
#include "checker/support/basics.hpp"

namespace beamty::checker {

/// `given` has a type for each path that contradicts the premise; for parameters, a tuple of arguments. For a
/// spec's result, `arms` tells which arm each broke; without it, every arm that lacks the type is changed.
/// Empty if there is no such change, as for a signature.
std::vector<Correction> corrections_for(const Premise& premise, std::span<const Type> given,
                                        std::span<const std::uint32_t> arms = {});

}  // namespace beamty::checker
