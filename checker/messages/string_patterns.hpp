// Types know a string only by its size, and no string as a key, so a message quotes it from the pattern.
#pragma once

#include <string>

#include "checker/types/print.hpp"
#include "core_erlang/core.hpp"

namespace beamty::checker {

/// Why a string in the clause's patterns rules out the values `given` (a tuple of them, for several
/// patterns), or nothing if none does.
std::string string_pattern_note(const core::Function& body, core::NodeId clause, types::Type given,
                                types::Syntax syntax);

}  // namespace beamty::checker
