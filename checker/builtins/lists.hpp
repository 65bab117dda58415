#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

/// `left ++ right`, for a proper `left`.
Type appended(Type left, Type right);
/// The first value under `key` in a keyword list.
types::MapLookup keyword_lookup(Type list, Type key);

}  // namespace beamty::checker
