#pragma once

#include "checker/support/vocabulary.hpp"

namespace beamty::checker {

/// `left ++ right`, for a proper `left`.
Type appended(Type left, Type right);
/// The values that a keyword list may hold under `key`.
Type keyword_values(Type list, Type key);

}  // namespace beamty::checker
