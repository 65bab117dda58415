// Occurrence typing: knowing that an expression's value is in a type, refine the variables inside it.
// Variables never change, so what was known on a branch stays true, and can be brought back later.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Narrowing : Part {
 public:
  explicit Narrowing(Context& context) : Part(context) {}

  bool narrow(NodeId node, Type wanted, int depth = 0);
  bool narrow_variable(Slot slot, Type narrowed, int depth);
  Types arguments_giving(const Callee& callee, std::span<const Type> arguments, Type wanted);
  bool is_refinable(NodeId node) const;
  Type current_type(NodeId node) const;
  /// What has been learnt of the value that `pattern` matched, through its variables; `term()` if nothing.
  Type refinement_of(NodeId pattern);

 private:
  void narrow_siblings(NodeId pattern);
  bool narrow_parts(NodeId node, Type wanted, int depth);
  bool narrow_paths(std::uint32_t paths, Type wanted, int depth);
  bool narrow_call(NodeId node, Type wanted, int depth);
};

/// The arguments on which a unary function surely does not return a value in `wanted`.
Type inputs_not_giving(Type function, Type wanted);

}  // namespace beamty::checker
