// Holds lowered code against the shapes that core.hpp documents and the checker trusts.
#pragma once

#include <string>

#include "core_erlang/module.hpp"

namespace beamty::core {

/// The first violation found, or an empty string.
std::string shape_violation(const Module& module);

}  // namespace beamty::core
