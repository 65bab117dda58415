// Functions as values: lambdas, references, and applying them.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Functions : Part {
 public:
  explicit Functions(Context& context) : Part(context) {}

  Type evaluate_lambda(NodeId node, Position position);
  Type evaluate_reference(NodeId node, Position position);
  /// Types an argument that was waiting for its parameters as an ordinary value.
  Type force(Operand& operand);
  /// `expected` holds the `fault::FunctionOutput` that says whose argument `function` is.
  Type invoke(Operand& function, std::span<const Type> arguments, const Expectation& expected, NodeId site);
  /// The part of the last of `arguments` for which the function may return a value in `wanted`.
  Type passing(Operand& function, std::span<const Type> arguments, Type wanted, const Expectation& expected,
               NodeId site);
  void finish_closure(Operand& operand);
  Type evaluate_apply(NodeId node);

 private:
  Type evaluate_dynamic_reference(NodeId node);
  void check_returned_reference(NodeId node, const Callee& callee);
  /// Reports a branch whose function does not take the arguments.
  void check_paths(const Operand& function, std::span<const Operand> arguments, NodeId site);
  Type run_closure(Operand& function, std::span<const Type> arguments, Run& run);
  Type apply_value(Type function, std::span<Operand> arguments, Problem problem);

  bool believes(const Expectation& expectation) const;
};

}  // namespace beamty::checker
