// Clauses that repeat or extend an earlier one in ways that no type can show: the same binary or float,
// a longer prefix, more string keys.
#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// Whether `earlier` surely takes every value that `later` matches, judging by their patterns alone.
bool subsumes(const core::Function& function, NodeId earlier, NodeId later);

}  // namespace beamty::checker
