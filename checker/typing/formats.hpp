// Holds the values given to `io:format` and its like against the directives of a literal format.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Formats : Part {
 public:
  explicit Formats(Context& context) : Part(context) {}

  void check_format(NodeId site, const Callee& callee, std::span<const Operand> arguments);
};

}  // namespace beamty::checker
