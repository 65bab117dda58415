#pragma once

#include <optional>

#include "checker/problems/problem.hpp"

namespace beamty::checker {

class Premises;
class Program;

/// Whether `map` is known to be a struct, and `key` to be none of its fields.
bool structs_lack_field(Program& program, const Premises& premises, Type map, Type key);

struct KeyDemand {
  Type value;                      // none() if the key is never there
  std::optional<Problem> problem;  // without its node
};

/// Reads a key that has to be there. A key that is only possibly absent is a problem at `doubt` or above.
/// A dynamic value that is known to be a struct is taken to have that struct's fields and no others.
KeyDemand demand_key(Program& program, const Premises& premises, Type map, Type key, Level doubt,
                     Level level);

}  // namespace beamty::checker
