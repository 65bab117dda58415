// What the analysis of patterns and guards needs to know of their surroundings.
#pragma once

#include "checker/builtins/builtin.hpp"
#include "checker/program/resolver.hpp"

namespace beamty::checker {

class PatternContext {
 public:
  virtual const core::Function& function() const = 0;
  /// The upper bound of a variable that is bound already, else `term()`.
  virtual Type bound_of(Slot slot) const = 0;
  virtual const Builtin* builtin_called(NodeId call) = 0;
  /// The declaration that a record node refers to; null if it is not in sight.
  virtual const TypeAlias* record_of(NodeId node) = 0;
  /// What the field may be taken to hold.
  virtual Type trusted_field(const TypeAlias& record, std::size_t field) const = 0;

 protected:
  ~PatternContext() = default;
};

}  // namespace beamty::checker
