// A copy of a function's body, with a change made to it. Every node keeps its number, so the problems of the
// copy can be held against those of the original.
#pragma once

#include "checker/support/basics.hpp"

namespace beamty::checker {

class Rewrite {
 public:
  explicit Rewrite(core::Function original) : body_(std::move(original)) {}

  core::Function& body() { return body_; }

  NodeId add(core::Kind kind, std::uint64_t value = 0, std::initializer_list<NodeId> children = {});
  NodeId atom(Atom name) { return add(core::Kind::atom, static_cast<std::uint64_t>(name)); }
  NodeId call(const core::FunctionName& callee, std::initializer_list<NodeId> arguments);
  /// A second number for the node, so that what replaces it can hold it.
  NodeId copy(NodeId node);
  void replace(NodeId node, NodeId fresh);

  /// `x` becomes `callee(x)`.
  void pass_to(NodeId node, Atom module, Atom name);
  /// `x` becomes `{tag, x}`.
  void wrap(NodeId node, Atom tag);
  /// `x` becomes `({tag, value} = x; value)`.
  void unwrap(NodeId node, Atom tag);
  /// `x` becomes `case x do value -> raise; other -> other end`.
  void rule_out(NodeId node, Atom value);
  void set_child(NodeId node, std::size_t index, NodeId child);
  /// Changes the atoms and the keys after a dot under `root`. False if there are none.
  bool rename(NodeId root, Atom written, Atom meant);

 private:
  Slot fresh_slot();

  core::Function body_;
};

}  // namespace beamty::checker
