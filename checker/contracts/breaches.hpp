// Where a declaration's own code goes against it.
#pragma once

#include "checker/typing/run.hpp"

namespace beamty::checker {

struct Breach {
  const FunctionInfo* function = nullptr;
  Problem problem;
};

struct Breaches {
  /// Those that code alone shows. Any of them refutes the declaration.
  std::vector<Breach> by_code;
  /// Whether some `definite` finding says so, be it by way of other declarations.
  bool are_found = false;
  /// All that is given against the declaration, which it would have to allow.
  Type values;
};

/// One memoised question to the owner of a result or a field. Other premises have none.
const Breaches& breaches_of(const Premise& premise);

/// The function typed by code alone, but for the arguments that its own spec allows.
Analysis check_under_own_spec(const FunctionInfo& function);
/// The same whatever it is given, against all that the spec's arms allow.
Analysis check_for_any_arguments(const FunctionInfo& function);

/// The declaration that the problem goes against, unless that counts as code.
std::optional<Premise> premise_broken_by(const Problem& problem, const FunctionInfo& function);

}  // namespace beamty::checker
