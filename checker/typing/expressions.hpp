// Types an expression by handing it to the part that knows its kind.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Expressions : Part {
 public:
  explicit Expressions(Context& context) : Part(context) {}

  Value evaluate(NodeId node, Position position = Position::inner);
  /// For a node that is typed without `evaluate`.
  void mark_evaluated(NodeId node);
  bool evaluate_operands(std::span<const NodeId> nodes, Operands& operands);
  Value evaluate_variable(NodeId node) const;
  /// The expression that a variable was bound to as a whole, if there is one; otherwise the node itself.
  NodeId source_of(NodeId node) const;
  Operand operand(NodeId node) { return {node, evaluate(node)}; }

 private:
  Value evaluate_kind(NodeId node, Position position);
  Value evaluate_block(NodeId node, Position position);
};

/// Whether the construct hands its tail position on to its parts.
inline bool passes_tail(core::Kind kind) {
  using enum core::Kind;
  return kind == block || kind == case_of || kind == receive || kind == try_catch || kind == with;
}

}  // namespace beamty::checker
