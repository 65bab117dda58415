// Follows one value along one path, from where it is made. Where branches meet again, the walk goes on with
// one of them and never with a union, so whatever it finds lies on a path through the code.
#pragma once

#include <optional>

#include "checker/risks/risks.hpp"

namespace beamty::checker {

// A glance skips the code before `site`. If `given` is set, it stands for what the call there gives. All
// three functions take their steps from `allowance`.

/// What the function may return with the value in it.
std::optional<Outline> glance_at_result(Site site, const Outline* given, std::int64_t& allowance);
bool may_fail_at_a_glance(Site site, const Outline* given, std::int64_t& allowance);
/// Starts at the head of the first function, and goes into each call on the route with its real arguments.
std::optional<Risk> follow(std::span<const Site> route, std::int64_t& allowance);

}  // namespace beamty::checker
