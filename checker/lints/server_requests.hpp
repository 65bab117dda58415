// Requests that a module sends to its own server, and that no clause of the server is for.
#pragma once

#include "checker/problems/problem.hpp"
#include "checker/program/program.hpp"

namespace beamty::checker {

std::vector<Problem> unanswered_requests_of(const FunctionInfo& function);

}  // namespace beamty::checker
