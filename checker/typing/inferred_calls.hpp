// Calls against what was inferred from the callee's clauses.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class InferredCalls : Part {
 public:
  explicit InferredCalls(Context& context) : Part(context) {}

  bool check_summary(NodeId site, const Callee& callee, const Summary& summary, std::span<Operand> arguments);
  Type call_inferred(NodeId site, const Callee& callee, std::span<Operand> arguments);
  /// Narrows the arguments to what the callee takes. That fails if one variable is given for two parameters
  /// that have no value in common.
  bool assume_arguments(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                        std::span<const Type> accepted);
  /// Types a small callee again for these very arguments, which is how it keeps their types in its result.
  Type specialise(NodeId site, const Callee& callee, std::span<const Operand> arguments, Type general);

 private:
  std::size_t specialised_nodes_ = 0;
};

}  // namespace beamty::checker
