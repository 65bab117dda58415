// Building and reading tuples, lists, maps, bitstrings and records.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Data : Part {
 public:
  explicit Data(Context& context) : Part(context) {}

  Value evaluate_tuple(NodeId node);
  Type evaluate_list(NodeId node);
  Type evaluate_map(NodeId node);
  Type evaluate_map_update(NodeId node);
  Type evaluate_dot(NodeId node);
  Type evaluate_bitstring(NodeId node);
  /// Builds a record, or updates one.
  Type evaluate_record(NodeId node);
  Type evaluate_record_access(NodeId node);

 private:
  void check_exported(NodeId node);
  Type demand(NodeId node, const Operand& map, Type key);
  Type check_field(NodeId record, NodeId field, const Operand& value, bool is_pattern);
};

}  // namespace beamty::checker
