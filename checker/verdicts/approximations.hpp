// Where a function was typed with `dynamic()` on purpose, although the code or a declaration says more.
#pragma once

#include "checker/program/program.hpp"

namespace beamty::checker {

enum class Concession : std::uint8_t {
  library_call,  // whose spec says too little, and which no signature can describe
  placeholder,
  host_module,
  endless_type,
  recursive_result,
  accumulator,
};

/// Requires a body.
std::vector<Concession> concessions_in(const FunctionInfo& function);

}  // namespace beamty::checker
