// What checking a function leaves behind, for its callers and for its report.
#pragma once

#include <string>
#include <vector>

#include "checker/problems/problem.hpp"

namespace beamty::checker {

struct FunctionInfo;

/// A call with arguments in `parameters` (upper bounds) may return `result`, or raise on purpose if that is
/// `none()`. Arrows may overlap; a call that suits none of them fails.
struct InferredArrow {
  ParameterTypes parameters;
  Type result;
  bool loops = false;  // ends in a tail call within its own cycle, whose result is filled in later
};

struct Summary {
  std::vector<InferredArrow> arrows;
  ParameterTypes accepted;  // by parameter, over all arrows
  Type result = dynamic();
  bool rests_on_premises = false;  // its own or its callees'
  /// Small, not recursive, and with a result that depends on the arguments: worth typing again at each call.
  bool is_specialisable = false;
  bool is_loop = false;  // the same, but it calls itself, always in tail position
  bool has_faults = false;

  // With a signature.
  bool is_strong = false;
  std::vector<Type> deduced;  // for each arm, the result that `_` stands for
};

/// Fills in what callers need from the arrows of a run.
void summarise(std::vector<InferredArrow> arrows, std::uint32_t arity, Summary& summary);
Summary summary_of_anything(std::uint32_t arity);
/// Widens a result that is too large to be worth keeping exactly.
Type tidy(Type type);

struct PrivateCall {
  const FunctionInfo* callee = nullptr;
  ParameterTypes arguments;
  NodeId site = kNoNode;
  Type wanted = term();      // the results that the code around the call can take
  bool is_asserted = false;  // by a match, or a `case` of one clause
  bool is_tail = false;      // its result is the caller's
  bool is_reached = true;    // if not, the arguments are made up
  bool follows_failure = false;
};

struct Analysis {
  Summary summary;
  std::vector<Problem> problems;
  std::vector<PrivateCall> private_calls;
  std::vector<Type> received;  // by each clause of a `receive`
  Type returned;               // with `known_results`, by the paths that do not surely fail
  std::string unchecked;       // why it was given up on, if it was
  // What was typed as `dynamic()` on purpose.
  bool gave_up_on_call = false;
  bool gave_up_on_accumulator = false;
  bool gave_up_on_recursion = false;
  std::uint32_t expressions = 0;
  std::uint32_t static_expressions = 0;
};

}  // namespace beamty::checker
