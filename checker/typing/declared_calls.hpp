// Calls against a spec or a signature: choosing arms, instantiating variables, and typing lambdas last.
#pragma once

#include "checker/program/scheme.hpp"
#include "checker/typing/part.hpp"

namespace beamty::checker {

class Instantiation;

class DeclaredCalls : Part {
 public:
  explicit DeclaredCalls(Context& context) : Part(context) {}

  Type call_declared(NodeId site, const Callee& callee, std::span<Operand> arguments);

 private:
  bool check_arguments(NodeId site, const Callee& callee, const Scheme& scheme, std::span<Operand> arguments);
  Type apply_arm(NodeId site, const Callee& callee, std::size_t arm_index, std::span<Operand> arguments,
                 std::span<const Type> types);
  void apply_function_arguments(NodeId site, const Callee& callee, const Arm& arm,
                                std::span<Operand> arguments, Instantiation& instantiation);
  void apply_predicate(NodeId site, const Callee& callee, const Arm& arm, std::size_t index,
                       Operand& argument, Instantiation& instantiation);
  Type refine_bounded(NodeId site, const Callee& callee, std::span<const Operand> arguments, Type result);
  void apply_ground_function(NodeId site, const Callee& callee, std::size_t index, Type declared,
                             Operand& argument);
};

}  // namespace beamty::checker
