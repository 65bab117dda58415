// Holds the values given to `io:format` and its like against the directives of a literal format.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Formats : Part {
 public:
  explicit Formats(Context& context) : Part(context) {}

  /// Gives the call's `result`, with what the format tells of it.
  Type check_format(NodeId site, const Callee& callee, std::span<const Operand> arguments, Type result);

 private:
  std::optional<std::string> text_of(NodeId node) const;
  /// The elements of a list that is written out.
  std::optional<Operands> values_of(NodeId list) const;
  void check_order(NodeId site, const Callee& callee, std::span<const Operand> arguments, std::size_t index);
  /// Returns whether the format gives only bytes.
  bool check_argument(NodeId site, const Callee& callee, std::span<const Operand> arguments,
                      std::size_t index, const std::string& text);
};

}  // namespace beamty::checker
