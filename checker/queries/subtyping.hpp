// Subtyping between two types in signature syntax.
#pragma once

#include "checker/program/program.hpp"
#include "checker/queries/answers.hpp"

namespace beamty::checker {

SubtypeAnswer answer_subtyping(std::string_view left, std::string_view right, Program& program);

}  // namespace beamty::checker
