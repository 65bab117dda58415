// Types one function body by running it on types instead of values.
//
// An expression's type is an upper bound of its values, and `none()` if it never returns. After a check that
// fails for every value, typing goes on with `dynamic()`, so that one cause gives one finding.
// The work is shared among the parts that context.hpp lists.
#pragma once

#include <memory>

#include "checker/support/function_ref.hpp"
#include "checker/typing/run.hpp"

namespace beamty::checker {

class Evaluator {
 public:
  Evaluator(const FunctionInfo& function, const RunOptions& options);
  ~Evaluator();

  void run(std::span<const Type> parameters, Run& run);
  /// Runs `each` for 0 to count - 1. A failure stays definite only if it occurs in every run that reaches
  /// its place, or in one for which `each` returns true: that whole alternative fails.
  void run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each);
  /// Moves the problems, calls and counts of all runs into `analysis`.
  void conclude(Analysis& analysis);
  /// Those found so far, in the order of finding and with repeats.
  std::span<const Problem> problems() const;
  /// Of an expression, as it was last typed.
  Type type_at(NodeId node) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace beamty::checker
