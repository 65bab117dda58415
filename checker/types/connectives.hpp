// The connectives, and the tests that their simplifications rest on. Nothing here unfolds a recursive type:
// it is an unknown set, like a variable. So all of it ends, and is safe inside a recursive definition.
#pragma once

#include "checker/types/store.hpp"

namespace beamty::types::detail {

/// left ≤ right, whatever the recursive types stand for.
bool covered(Type left, Type right);
/// left ∧ right is empty, whatever the recursive types stand for.
bool disjoint(Type left, Type right);

/// The values of one kind in a descriptor.
Type slot(Type descriptor, Kinds kind);

}  // namespace beamty::types::detail
