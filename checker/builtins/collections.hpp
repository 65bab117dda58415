#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// What the `Collectable` in `target` takes as elements.
Type collectable_elements(Type target);
/// `target` after any number of `elements` were collected into it.
Type collected_into(Type target, Type elements);

}  // namespace beamty::checker
