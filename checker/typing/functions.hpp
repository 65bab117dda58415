// Functions as values: lambdas, references, and applying them.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Functions : Part {
 public:
  explicit Functions(Context& context) : Part(context) {}

  Type evaluate_lambda(NodeId node, Position position);
  Type evaluate_reference(NodeId node);
  /// Types an argument that was waiting for its parameters as an ordinary value.
  Type force(Operand& operand);
  /// `expected` holds the `fault::FunctionOutput` that says whose argument `function` is.
  Type invoke(Operand& function, std::span<const Type> arguments, const Expectation& expected, NodeId site);
  Type passing(Operand& function, Type element, Type wanted, const Expectation& expected, NodeId site);
  void finish_closure(Operand& operand);
  Type evaluate_apply(NodeId node);

 private:
  Type run_closure(Operand& function, std::span<const Type> arguments, Run& run);
  Type apply_value(Type function, std::span<Operand> arguments, Problem problem);

  bool believes(const Expectation& expectation) const;
};

}  // namespace beamty::checker
