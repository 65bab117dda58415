// Running the same code several times: for each arm of a spec, alternative of a guard, or module called.
#pragma once

#include "checker/typing/part.hpp"

namespace beamty::checker {

class Repetitions : Part {
 public:
  explicit Repetitions(Context& context) : Part(context) {}

  /// Runs `each` for 0 to count - 1. A failure stays definite only if it occurs in every run that reaches
  /// its place, or in one for which `each` returns true: that whole alternative fails.
  void run_alternatives(std::size_t count, FunctionRef<bool(std::size_t)> each);
  /// How many times the current code is being run.
  std::uint32_t count() const { return alternatives_; }
  void visit(NodeId node) {
    if (alternatives_ > 1) visit_log_.push_back(node);
  }

 private:
  std::vector<NodeId> visit_log_;  // the nodes evaluated under `run_alternatives`
  std::uint32_t alternatives_ = 1;
};

}  // namespace beamty::checker
