// How many findings are withheld because the install is of another release than the one that built the code.
#pragma once

#include <span>

#include "project/session.hpp"

namespace beamty::project {

/// Checks again, trusting the install, and compares with the `reports` on all that the session reports on:
/// `2 findings that may rest on the difference were left out`.
std::string describe_left_out(Session& session, std::span<const checker::ModuleReport> reports);

}  // namespace beamty::project
