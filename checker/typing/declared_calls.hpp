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

  // For a declared type that is believed only in part.
  /// Checks and narrows the arguments. False if the call surely breaks the spec.
  bool hold_to_parameters(NodeId site, const Callee& callee, std::span<Operand> arguments);
  /// Only reports those that break it.
  void compare_with_parameters(NodeId site, const Callee& callee, std::span<Operand> arguments);
  bool suits_some_arm(const Callee& callee, std::span<const Operand> arguments) const;
  /// The declared result, for arguments of which the spec demands and tells nothing.
  Type call_for_result(NodeId site, const Callee& callee, std::span<Operand> arguments);

 private:
  Type apply_arms(NodeId site, const Callee& callee, std::span<Operand> arguments, bool is_strong);
  /// What a function argument must return, if that much is believed.
  Type output_of(const Callee& callee, Type declared) const;
  bool check_arguments(NodeId site, const Callee& callee, const Scheme& scheme, std::span<Operand> arguments);
  Type apply_arm(NodeId site, const Callee& callee, std::size_t arm_index, std::span<Operand> arguments,
                 std::span<const Type> types);
  void apply_function_arguments(NodeId site, const Callee& callee, const Arm& arm,
                                std::span<Operand> arguments, Instantiation& instantiation);
  void apply_predicate(NodeId site, const Callee& callee, const Arm& arm, std::size_t index,
                       Operand& argument, Instantiation& instantiation);
  Type refine_bounded(const Callee& callee, std::span<const Operand> arguments, Type result);
  void apply_ground_function(NodeId site, const Callee& callee, std::size_t index, Type declared,
                             Operand& argument);
};

}  // namespace beamty::checker
