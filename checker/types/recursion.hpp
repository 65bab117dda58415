// Recursive types: lazy nodes, which the connectives treat as literals.
#pragma once

#include "checker/types/store.hpp"

namespace beamty::types::detail {

/// Without a name unless `type` is a labelled recursive type.
TypeLabel label_of(Type type);

/// The definition of a recursive type (of its source, if it is derived), with the names in it still folded.
Type body_of(Type type);

Type unfold_outer(Type type);
/// The same set with no recursive type at its top level.
inline Type expand(Type type) {
  return (type.handle() & kMarkedBit) != 0 && (flags(type) & kOuterRecursive) != 0 ? unfold_outer(type)
                                                                                   : type;
}

struct Derivation {
  Type (*derive)(Type body, Type parameter) = nullptr;
  Flags added = 0, removed = 0;  // how the deep flags may differ from those of the source
};
/// The one recursive type that `derive(expand(source), parameter)` defines.
Type derived(Type source, Type parameter, Derivation derivation);

/// Whether this thread is running a caller's definition, which may mention types that cannot be unfolded yet.
bool is_defining();

/// The inherited flags of everything that `type` reaches; a superset for derived types and in a definition.
Flags deep_flags(Type type);

}  // namespace beamty::types::detail
