// A failed check, before it is put into words.
#pragma once

#include <algorithm>

#include "checker/problems/fault.hpp"

namespace beamty::checker {

struct Problem {
  Fault fault;
  NodeId node = kNoNode;  // the operation, clause or result that the finding points at
  Level level = Level::definite;
  NodeId operand = kNoNode;  // the expression that gave the value
  NodeId path = kNoNode;     // the result of the one branch that fails, if others pass
  Type expected;
  Type given;
  bool is_certain = true;         // fails for every value; else only for some
  bool is_against_spec = false;   // of the callee, whose code may take the argument all the same
  bool is_caught = false;         // an enclosing handler expects the failure
  bool leans_on_dynamic = false;  // it passes, but only thanks to `dynamic()`

  /// Whether the fault is of one of these kinds.
  template <typename... Kinds>
  bool is() const {
    return (std::holds_alternative<Kinds>(fault) || ...);
  }
  /// Null if the fault is of another kind.
  template <typename Kind>
  const Kind* as() const {
    return std::get_if<Kind>(&fault);
  }
  template <typename Kind>
  Kind* as() {
    return std::get_if<Kind>(&fault);
  }
};

/// For a failure that turns out to concern only some of the values that get there.
inline void weaken(Problem& problem) {
  problem.level = std::max(problem.level, Level::gradual);
  problem.is_certain = false;
}

Code code_of(const Problem& problem);
/// Whether the fault raises an exception at that place, so that an enclosing handler may be meant for it.
bool raises(const Problem& problem);
/// A `definite` problem that no handler is there for.
inline bool is_definite(const Problem& problem) {
  return problem.level == Level::definite && !problem.is_caught;
}
inline bool is_definite_failure(const Problem& problem) { return is_definite(problem) && raises(problem); }
/// Nothing unless the fault is in a format.
std::optional<fault::FormatUse> format_use_of(const Problem& problem);
/// The function that is called, or the callback that is implemented, if the fault concerns one.
std::optional<core::FunctionName> callee_of(const Problem& problem);
/// Tells the problems at one node apart: in `f(A, B)`, a fault in `A` has 0 and one in `B` has 1.
std::uint32_t position_of(const Problem& problem);
/// Says which argument of which call the fault is in, if its kind can occur in one.
void place_in_call(Fault& fault, const core::FunctionName& callee, std::uint32_t index);
/// Whether another run found the same fault.
bool has_counterpart(std::span<const Problem> others, const Problem& problem);

}  // namespace beamty::checker
