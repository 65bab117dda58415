// The rare atoms of a module that are one slip of the fingers away from another that it knows.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

/// Replacing a letter, or adding one at either end, is left out: names differ that way on purpose.
enum class Slip : std::uint8_t { swapped, doubled_at_end, doubled, inserted };

struct Suspect {
  Atom atom;
  Atom meant;
  Slip slip;
};

/// Sorted by atom, the likeliest slip first.
std::vector<Suspect> suspects_in(const ModuleInfo& module);

}  // namespace beamty::checker
