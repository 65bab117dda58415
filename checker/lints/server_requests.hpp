// Requests that a module sends to its own server, and that no clause of the server is for.
#pragma once

#include "checker/lints/guess.hpp"

namespace beamty::checker {

std::vector<UnansweredRequest> unanswered_requests_in(const ModuleInfo& module);

}  // namespace beamty::checker
