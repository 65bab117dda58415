// Calls against what was inferred from the callee's clauses.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class InferredCalls : Part {
 public:
  explicit InferredCalls(Context& context) : Part(context) {}

  bool check_summary(NodeId site, const Callee& callee, const Summary& summary, std::span<Operand> arguments);
  Type call_inferred(NodeId site, const Callee& callee, const Summary& summary, std::span<Operand> arguments);
  /// Narrows the arguments to what the callee takes. That fails if one variable is given for two parameters
  /// that have no value in common.
  bool assume_arguments(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                        std::span<const Type> accepted);
  /// Types a small callee again for these very arguments, which is how it keeps their types in its result.
  /// If it fails on them all, that is reported. `summary` is null if the callee has none yet.
  Type specialise(NodeId site, const Callee& callee, const Summary* summary,
                  std::span<const Operand> arguments, Type general);
  /// The same for the result alone.
  Type result_for(const Callee& callee, std::span<const Operand> arguments);
  /// For a call that has passed the callee's spec, which gave `declared`.
  Type look_behind_spec(NodeId site, const Callee& callee, std::span<Operand> arguments, Type declared);

 private:
  Type specialise_under(const RunOptions& options, NodeId site, const Callee& callee, const Summary* summary,
                        std::span<const Operand> arguments);
  void check_unknown_atom(NodeId site, const Callee& callee, const Summary& summary,
                          std::span<const Operand> arguments);
  /// How to type the callee again, if the allowance for that lasts.
  std::optional<RunOptions> options_for(const Callee& callee, bool is_in_focus);

  std::size_t specialised_nodes_ = 0;
  std::size_t followed_nodes_ = 0;  // in focus
};

}  // namespace beamty::checker
