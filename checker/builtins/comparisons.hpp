#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// The values that `==` may find equal to one in `type`: it takes 1 and 1.0 for the same, at any depth.
Type loosely_equal_to(Type type);

}  // namespace beamty::checker
