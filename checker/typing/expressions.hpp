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
  Operand operand(NodeId node) { return {node, evaluate(node)}; }

 private:
  Value evaluate_kind(NodeId node, Position position);
  Value evaluate_block(NodeId node, Position position);
};

/// Whether the construct hands its tail position on to its parts.
bool passes_tail(core::Kind kind);

}  // namespace beamty::checker
