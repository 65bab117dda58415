// The calls that a library function makes by name: `spawn(shop, loop, [Cart])` calls `shop:loop(Cart)`.
#pragma once

#include <optional>

#include "checker/support/basics.hpp"
#include "checker/support/function_ref.hpp"

namespace beamty::checker {

struct NamedCall {
  core::FunctionName name;
  std::span<const NodeId> arguments;  // the last ones; any before them are the library's own
  bool is_remote = false;
};

/// Gives the expression that a variable stands for, if that is known, and any other node as it is.
using SourceOf = FunctionRef<NodeId(NodeId)>;

bool calls_by_name(const core::FunctionName& function);
/// What the `call` node has called in turn, if its arguments spell that out.
std::optional<NamedCall> named_call_in(const core::Function& body, NodeId call, SourceOf source_of);
/// If the map or tuple is a supervisor's child specification: the `{Module, Name, Arguments}` in it.
std::optional<NamedCall> child_start_in(const core::Function& body, NodeId specification, SourceOf source_of);

}  // namespace beamty::checker
