// Where a declaration lacks what the code gives: the deepest place at which one more member makes it fit.
//
//   {ok, integer()} | error    and {ok, nil}        the second element lacks nil
//   {ok, integer()} | error    and {error, closed}  the whole lacks {error, closed}
#pragma once

#include "checker/contracts/spots.hpp"

namespace beamty::checker {

struct Gap {
  Spot spot;
  Correction::Operation operation = Correction::Operation::add_member;
  Type declared;
  Type missing;
};

/// One gap for each place. `given` is as for `corrections_for`. Empty unless all of it can be placed.
std::vector<Gap> find_gaps(const Premise& premise, std::span<const Type> given,
                           std::span<const std::uint32_t> arms = {});

/// The type or record of the same application that is wrong, if the mismatch lies under a constructor inside
/// it; null if the declaration itself is. For parameters, `given` is the type of argument `argument`.
const TypeAlias* type_at_fault(const Premise& premise, std::uint32_t argument, Type given);

}  // namespace beamty::checker
