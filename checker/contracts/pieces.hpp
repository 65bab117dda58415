// A type cut into the members that a person would list in a union.
#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// Each atom, each shape of tuple or map, and all that there is of each other kind. They cover `type`, which
/// has no markers.
Types pieces_of(Type type);
/// Whether little is known of a value but some things that it is not.
bool is_vague(Type type);
/// Whether these are the lists that a string literal gives.
bool is_text(Type lists);
/// The name of the struct that all these maps are, or `Atom{}`.
Atom struct_of(Type maps);

}  // namespace beamty::checker
