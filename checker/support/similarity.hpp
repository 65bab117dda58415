// Names that the user may have meant.
#pragma once

#include <optional>
#include <span>

#include "common/atom.hpp"

namespace beamty::checker {

/// The candidate nearest to `name`, if one is near enough to be a slip of the fingers.
std::optional<Atom> closest_name(Atom name, std::span<const Atom> candidates, std::size_t most_edits = 2);

}  // namespace beamty::checker
